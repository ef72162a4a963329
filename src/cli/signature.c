#include "cli/signature.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { LOOKED_AT = 128, NEAR_THE_END = -1 };

typedef struct {
    const char *extension;
    int at;
    bool names_run;
    const char *bytes;
    size_t size;
} Form;

#define BYTES(text) (text), sizeof(text) - 1

static const Form forms[] = {
    {"png", 37, true, BYTES("tEXtSoftware\0catena, run ")},
    {"svg", 0, true,
     BYTES("<svg xmlns=\"http://www.w3.org/2000/svg\" data-generator=\"catena, run ")},
    {"html", 0, false, BYTES("<!doctype html>\n<!-- Made by catena")},
    {"tex", 0, false, BYTES("% Made by catena")},
    {"pdf", NEAR_THE_END, false, BYTES("% Made by catena")},
    {"pptx", NEAR_THE_END, false, BYTES("Made by catena")},
    {"gif", NEAR_THE_END, false, BYTES("Made by catena")},
};

static bool read_part(const char *path, const Form *form, char part[LOOKED_AT]) {
    struct stat about;
    FILE *const file =
        lstat(path, &about) == 0 && S_ISREG(about.st_mode) ? fopen(path, "rb") : NULL;
    if (!file) return false;
    const bool read = (form->at != NEAR_THE_END || fseek(file, -LOOKED_AT, SEEK_END) == 0) &&
                      fread(part, LOOKED_AT, 1, file) == 1;
    fclose(file);
    return read;
}

static bool fits(const Form *form, const char part[LOOKED_AT], Signature *signature) {
    for (size_t at = 0; at + form->size <= LOOKED_AT; at++) {
        if (form->at != NEAR_THE_END && at != (size_t)form->at) continue;
        if (memcmp(part + at, form->bytes, form->size) != 0) continue;
        if (form->names_run) memcpy(signature->run, part + at + form->size, RUN_DIGITS);
        return true;
    }
    return false;
}

bool signature_read(const char *path, const char *extension, Signature *signature) {
    char part[LOOKED_AT];
    *signature = (Signature){""};
    for (size_t i = 0; i < sizeof forms / sizeof forms[0]; i++)
        if (!strcmp(forms[i].extension, extension))
            return read_part(path, &forms[i], part) && fits(&forms[i], part, signature);
    return false;
}
