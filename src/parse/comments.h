/* What a program's comments ask of catena: `catena: --option value` and `@mark caption`. */
#ifndef PARSE_COMMENTS_H
#define PARSE_COMMENTS_H

#include "parse/parser.h"

/* Fills the program's marks and settings. */
void comments_read(const Parser *parser);

/* Appends the options of one line of a comment, if it is a `catena:` line. */
void comments_settings(Context *ctx, Slice line, Span span, SettingVector *settings);

#endif
