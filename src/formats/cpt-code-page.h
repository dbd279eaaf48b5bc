/* Text of one byte for each character, which does not say how it was encoded. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Who wrote the text, and so which code pages to consider beside Windows-1252. */
typedef enum
{
  CPT_WRITER_SPANISH_BANK, /* MS-DOS */
  CPT_WRITER_SPREADSHEET,  /* MS-DOS and Macintosh */
} CptTextWriter;

/* Fills @characters with those of the bytes from @first to 255. @name: as ICU has it. */
void cpt_code_page_load (const char *name, guint first, gunichar2 *characters);

/* Returns: (transfer none): Windows-1252, unless the accents make better words in another code page. */
const char *cpt_code_page_guess (const void *data, gsize size, CptTextWriter writer);

G_END_DECLS
