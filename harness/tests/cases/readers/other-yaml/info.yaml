[not a project
