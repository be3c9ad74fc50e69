-- How the window shows the item, as JSON. No result depends on it.
ALTER TABLE items ADD COLUMN display TEXT;
