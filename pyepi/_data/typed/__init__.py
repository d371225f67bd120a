"""Numbers, lists and tables of counts, as they are typed or pasted in a form."""
