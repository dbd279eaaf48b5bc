/* The fields of Norma 43 that both checking and decoding read. */

#pragma once

#include "formats/cpt-statement-file-private.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_NORMA43_FILE_START = 0, /* of older editions */
  CPT_NORMA43_OPENING = 11,
  CPT_NORMA43_MOVEMENT = 22,
  CPT_NORMA43_TEXT = 23,
  CPT_NORMA43_ORIGINAL_AMOUNT = 24,
  CPT_NORMA43_CLOSING = 33,
  CPT_NORMA43_FILE_END = 88,
} CptNorma43Type;

/* How the 23 records of a movement are laid out. */
typedef enum
{
  CPT_NORMA43_FREE_TEXT,
  CPT_NORMA43_SEPA_TRANSFER,
  CPT_NORMA43_SEPA_DEBIT,
} CptNorma43Layout;

#define CPT_NORMA43_SECOND_HALF 43 /* the column of the second free text of a 23 record */
#define CPT_NORMA43_DEBIT '1'
#define CPT_NORMA43_CREDIT '2'

/* Reads the side at @column and the 14 digits after it. */
gboolean cpt_norma43_get_amount (const CptFixedRecord *record, guint column, CptMoney *amount);

/* Reads the ISO 4217 number at @column, as an amount of zero with two decimals. */
gboolean cpt_norma43_get_unit (const CptFixedRecord *record, guint column, CptMoney *unit);

static inline CptDate
cpt_norma43_get_date (const CptFixedRecord *record, guint column)
{
  return cpt_fixed_record_get_date (record, column, column + 2, column + 4);
}

/* A CptCodePageFunc. */
const char *cpt_norma43_choose_code_page (GBytes *bytes);

CptNorma43Layout cpt_norma43_find_layout (const CptFixedRecord *movement);

void cpt_norma43_decode (const CptMovementSource *source, gsize offset, CptMovementBuffer *buffer);

G_END_DECLS
