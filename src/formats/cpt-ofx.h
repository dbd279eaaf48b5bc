/* The text of an OFX 2.1 bank statement, piece by piece. */

#pragma once

#include "formats/cpt-statement-file.h"

G_BEGIN_DECLS

typedef struct _CptOfx CptOfx;

/* Everything is appended to @out, which the caller may empty at any time. */
CptOfx *cpt_ofx_new (GString *out);
void cpt_ofx_begin_account (CptOfx *self, const CptStatementData *account);
void cpt_ofx_add_movement (CptOfx *self, const CptMovementData *movement);
void cpt_ofx_end (CptOfx *self);
void cpt_ofx_free (CptOfx *self);

G_END_DECLS
