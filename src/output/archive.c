#include "output/archive.h"

#include <zip.h>

enum { COMPRESSION_LEVEL = 2, FIRST_OF_JANUARY_2000 = 20 << 9 | 1 << 5 | 1 };

struct Archive {
    Context *ctx;
    Holder *file, *zip;
};

static void release_source(void *source) {
    zip_source_free(source);
}

static void release_zip(void *zip) {
    zip_discard(zip);
}

/* Nothing but memory is involved, so nothing else can fail. */
static void need(const Archive *archive, bool success) {
    if (!success) fail_no_memory(archive->ctx);
}

Archive *archive_open(Context *ctx) {
    Archive *const archive = NEW(ctx, Archive);
    archive->ctx = ctx;
    archive->file = holder_new(ctx, release_source);
    archive->zip = holder_new(ctx, release_zip);
    holder_set(archive->file, zip_source_buffer_create(NULL, 0, 0, NULL));
    need(archive, archive->file->object != NULL);
    holder_set(archive->zip, zip_open_from_source(archive->file->object, ZIP_TRUNCATE, NULL));
    need(archive, archive->zip->object != NULL);
    zip_source_keep(archive->file->object); /* the zip has taken over our reference */
    return archive;
}

void archive_add(Archive *archive, const char *name, const Buffer *bytes, bool packed) {
    zip_t *const zip = archive->zip->object;
    const char *const copy = text_copy(archive->ctx, bytes->bytes, bytes->size);
    zip_source_t *const source = zip_source_buffer(zip, copy, bytes->size, 0);
    const zip_int64_t added = source ? zip_file_add(zip, name, source, 0) : -1;
    if (added < 0) zip_source_free(source);
    need(archive, added >= 0);
    const zip_uint64_t index = (zip_uint64_t)added;
    need(archive, zip_file_set_dostime(zip, index, 0, FIRST_OF_JANUARY_2000, 0) == 0);
    need(archive, zip_set_file_compression(zip, index, packed ? ZIP_CM_STORE : ZIP_CM_DEFLATE,
                                           packed ? 0 : COMPRESSION_LEVEL) == 0);
}

Buffer archive_finish(Archive *archive) {
    zip_source_t *const source = archive->file->object;
    zip_stat_t about;
    static const char signature[] = "Made by catena";
    need(archive,
         zip_set_archive_comment(archive->zip->object, signature, sizeof signature - 1) == 0);
    need(archive, zip_close(archive->zip->object) == 0);
    archive->zip->object = NULL;
    need(archive, zip_source_stat(source, &about) == 0 && zip_source_open(source) == 0);
    Buffer file = buffer_new(archive->ctx);
    need(archive, zip_source_read(source, buffer_extend(&file, about.size), about.size) ==
                      (zip_int64_t)about.size);
    holder_set(archive->file, NULL);
    return file;
}
