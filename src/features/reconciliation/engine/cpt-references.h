/* When a text carries a reference. A reference is known by a hash of its letters and digits, so case and
 * separators do not count. It is found whole, and never inside a longer one. */

#pragma once

#include "core/cpt-date.h"

G_BEGIN_DECLS

#define CPT_MIN_REFERENCE_LENGTH 5

typedef struct
{
  guint64 hash; /* never 0 */
  guint length;
  guint padding; /* the zeros that a bare number starts with */
  guint16 start; /* a hash of its first characters */
  gboolean has_digit;
  gboolean proves; /* it is long enough, and is no date and no word for "none" */
} CptReference;

/* @text: @size bytes. @scope: the same reference has another hash in each. @day: of its item; a bare number
 * reads as a date only near it. */
CptReference cpt_reference_read (const char *text, gsize size, guint64 scope, CptDate day);

/* A set of references, each with bits that mean something to the caller. */
typedef struct _CptReferences CptReferences;

CptReferences *cpt_references_new (void);
void cpt_references_free (CptReferences *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptReferences, cpt_references_free)

/* @kinds: 1, 2 or both. */
void cpt_references_add (CptReferences *self, const CptReference *reference, guint kinds);
gboolean cpt_references_is_empty (const CptReferences *self);

typedef void (*CptReferenceFound) (guint64 hash, guint kinds, gpointer user_data);

/* Calls @found for each place where @text carries one. Nothing runs from one line or tab to the next. */
void cpt_references_scan (const CptReferences *self, const char *text, guint64 scope, CptReferenceFound found,
                          gpointer user_data);

G_END_DECLS
