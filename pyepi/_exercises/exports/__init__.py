"""A homework given out away from the site: on paper, in Word, or as a Moodle question bank."""
