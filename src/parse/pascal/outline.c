/* Tells a whole program from a sketch before either is read, by counting headings and bodies. */
#include "parse/imperative/heading.h"
#include "parse/pascal/grammar.h"

static const char *const controls[] = {"then", "else", "do", ":", NULL};

static int nesting_change(const Token *token) {
    static const char *const openers[] = {"begin", "case", "record", "try", NULL};
    return token_is_any(token, openers) - token_is(token, "end");
}

Outline pascal_outline(const Parser *parser) {
    Outline outline = {0};
    int depth = 0, parentheses = 0;
    bool defines_int = false;
    for (int at = 0; at < parser->end && !outline.ends_with_dot; at++) {
        const Token *const token = &parser->lexed.tokens.items[at];
        parentheses += token_is(token, "(") - token_is(token, ")");
        if (depth == 0 && parentheses == 0) {
            const bool is_type = at > 0 && (token_is(token - 1, "=") || token_is(token - 1, ":"));
            const bool heads = is_routine_word(token) || token_is(token, "void");
            outline.routines += heads && token[1].kind == TOKEN_WORD && !is_type;
            outline.routines -= token_is(token, "forward") && token_is(token + 1, ";");
            if (token_is(token, "begin") && !(at > 0 && token_is_any(token - 1, controls))) {
                outline.bodies++;
                outline.last_body = token;
            }
        }
        if (token_is(token, "int")) {
            defines_int |= token_is(token + 1, "=");
            outline.uses_int = !defines_int && (outline.uses_int || !token_is(token + 1, "("));
        }
        depth += nesting_change(token);
        if (depth < 0) depth = 0;
        outline.ends_with_dot = token_is(token, "end") && token_is(token + 1, ".");
    }
    return outline;
}
