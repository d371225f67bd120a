"""What a student's wrong answers lead to, when the rest of their work is right."""
