"""From a study, or from reports, to a document: the flow of rows, the methods, the results."""
