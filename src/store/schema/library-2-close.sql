DROP TABLE former_deletions;
DROP TABLE former_downloads;
DROP TABLE former_movements;
DROP TABLE former_statements;
DROP TABLE IF EXISTS former_counts;
