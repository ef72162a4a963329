/* PDF: vector pages with selectable text and bookmarks; a page a step, or sheets of several. */
#ifndef OUTPUT_PDF_H
#define OUTPUT_PDF_H

#include "output/format.h"

typedef struct Pdf Pdf;

/* `handout` is the number of pictures on an A4 sheet, or 0 for a page the size of each. */
Pdf *pdf_open(const Output *output, int handout);
void pdf_add(Pdf *pdf, Context *scratch, const Picture *picture);

/* The file. */
Buffer pdf_finish(Pdf *pdf);

extern const Format pdf_format;

#endif
