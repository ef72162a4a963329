#include "output/palette.h"

/* Two colours this far apart may be ink and paper; nearer ones need no shades between them. */
enum { CONTRAST = 3 * 90 * 90, SHADES = 24, MEMO_BITS = 14 };

struct Palette {
    Color colors[PALETTE_SIZE]; /* PALETTE_CLEAR has the background's */
    int count;
    struct {
        uint32_t pixel;
        uint8_t entry;
    } memo[1 << MEMO_BITS]; /* zeroed, it says that a transparent pixel is PALETTE_CLEAR */
};

typedef struct {
    Color color;
    int gap; /* to the nearest entry so far */
} Candidate;

static int channel(Color color, int shift) {
    return (int)(color >> shift & 255);
}

static int distance(Color a, Color b) {
    int sum = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
        const int apart = channel(a, shift) - channel(b, shift);
        sum += apart * apart;
    }
    return sum;
}

static Color blend(Color a, Color b, int shade) {
    Color mixed = 0;
    for (int shift = 0; shift <= 16; shift += 8)
        mixed |=
            (Color)((channel(a, shift) * shade + channel(b, shift) * (SHADES - shade)) / SHADES)
            << shift;
    return mixed;
}

static int nearest(const Palette *palette, Color color) {
    int best = PALETTE_CLEAR + 1;
    for (int i = best + 1; i < palette->count; i++)
        if (distance(palette->colors[i], color) < distance(palette->colors[best], color)) best = i;
    return best;
}

/* Takes, again and again, the blend that is served worst. */
static void add_blends(Palette *palette, Context *ctx) {
    VECTOR(Candidate) blends = {0};
    for (int a = 1; a < palette->count; a++)
        for (int b = a + 1; b < palette->count; b++) {
            const Color ink = palette->colors[a], paper = palette->colors[b];
            for (int shade = 1; shade < SHADES && distance(ink, paper) >= CONTRAST; shade++) {
                const Color color = blend(ink, paper, shade);
                const int gap = distance(color, palette->colors[nearest(palette, color)]);
                VECTOR_PUSH(ctx, blends, (Candidate){color, gap});
            }
        }
    while (palette->count < PALETTE_SIZE) {
        Candidate worst = {0};
        for (int i = 0; i < blends.count; i++) {
            Candidate *const candidate = &blends.items[i];
            const int gap = distance(candidate->color, palette->colors[palette->count - 1]);
            if (gap < candidate->gap) candidate->gap = gap;
            if (candidate->gap > worst.gap) worst = *candidate;
        }
        if (worst.gap == 0) break;
        palette->colors[palette->count++] = worst.color;
    }
}

Palette *palette_open(Context *ctx, const Theme *theme) {
    Palette *const palette = NEW(ctx, Palette);
    palette->colors[PALETTE_CLEAR] = palette->colors[1] = theme->colors[INK_BACKGROUND];
    palette->count = 2;
    for (Ink ink = 0; ink < INK_COUNT; ink++) {
        const Color color = theme->colors[ink];
        if (distance(color, palette->colors[nearest(palette, color)]) > 0)
            palette->colors[palette->count++] = color;
    }
    add_blends(palette, ctx);
    return palette;
}

int palette_table(const Palette *palette, uint8_t table[3 * PALETTE_SIZE]) {
    for (int i = 0; i < palette->count; i++)
        for (int shift = 16; shift >= 0; shift -= 8)
            *table++ = (uint8_t)channel(palette->colors[i], shift);
    return palette->count;
}

/* A GIF has no half-transparent pixels: an edge is blended with the theme's background. */
static uint8_t entry_of(const Palette *palette, uint32_t pixel) {
    const int lacking = 255 - channel(pixel, 24);
    if (lacking > 191) return PALETTE_CLEAR;
    for (int shift = 0; shift <= 16; shift += 8)
        pixel += (uint32_t)(channel(palette->colors[PALETTE_CLEAR], shift) * lacking / 255)
                 << shift;
    return (uint8_t)nearest(palette, pixel);
}

void palette_map(Palette *palette, const uint32_t *pixels, int count, uint8_t *entries) {
    uint32_t pixel = 0;
    uint8_t entry = PALETTE_CLEAR;
    for (int i = 0; i < count; i++) {
        if (pixels[i] != pixel) {
            pixel = pixels[i];
            const uint32_t slot = pixel * 2654435761u >> (32 - MEMO_BITS);
            if (palette->memo[slot].pixel != pixel) {
                palette->memo[slot].pixel = pixel;
                palette->memo[slot].entry = entry_of(palette, pixel);
            }
            entry = palette->memo[slot].entry;
        }
        entries[i] = entry;
    }
}
