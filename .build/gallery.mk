# Draws the manual's gallery by running the commands that docs/gallery.md shows.

.PHONY: gallery

gallery: $(BUILD)/catena
	@mkdir -p docs/gallery
	sed -n 's|^catena render|$(BUILD)/catena render|p' docs/gallery.md | sh -e
