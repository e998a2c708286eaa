# Matrices in CSV files, as a spreadsheet saves them: with a title, a header,
# semicolons or decimal commas. A path starts at this file's folder.
# A MAT-file works the same way, as plant.mat or plant.mat:sys.A.
# expect: optimal
name: csv
A: csv/A.csv
B1: eye(2)
B2: csv/B2.csv
Q: 1
R: 1
