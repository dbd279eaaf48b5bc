/* One row of a record type's table. Properties, reading, request bodies, patches, checks, form rows,
 * list cells and --set all come from it. */

#pragma once

#include "core/cpt-json.h"
#include "core/cpt-locale.h"

G_BEGIN_DECLS

typedef struct _CptRecord CptRecord;
typedef struct _CptDraft CptDraft;

typedef enum
{
  CPT_FIELD_TEXT,
  CPT_FIELD_EMAIL,
  CPT_FIELD_PHONE,
  CPT_FIELD_IBAN,
  CPT_FIELD_COUNTRY, /* ISO 3166 alpha-2 */
  CPT_FIELD_CHOICE,  /* the choice's word, or an unknown value as it came */
  /* The kinds above are string properties. */
  CPT_FIELD_INTEGER, /* gint64 */
  CPT_FIELD_BOOLEAN,
  CPT_FIELD_MONEY,   /* CptMoney */
  CPT_FIELD_DATE,    /* CptDate */
  CPT_FIELD_INSTANT, /* GDateTime */
  CPT_FIELD_RECORD,  /* CptRecord */
  CPT_FIELD_LIST,    /* GListModel of CptRecord, the same object for the record's life */
} CptFieldKind;

typedef enum
{
  CPT_FIELD_CREATE = 1 << 0, /* may be written on creation */
  CPT_FIELD_UPDATE = 1 << 1, /* may be written afterwards */
  CPT_FIELD_WRITABLE = CPT_FIELD_CREATE | CPT_FIELD_UPDATE,
  CPT_FIELD_REQUIRED = 1 << 2,
  CPT_FIELD_PERSONAL = 1 << 3,   /* masked for screen sharing, and erased with its customer */
  CPT_FIELD_SECRET = 1 << 4,     /* never stored, printed or listed */
  CPT_FIELD_IDENTIFIER = 1 << 5, /* copies in one click; an integer shows without grouping */
  CPT_FIELD_MULTILINE = 1 << 6,
  CPT_FIELD_WITH_SIBLINGS = 1 << 7, /* a patch sends the object around it whole */
  CPT_FIELD_WIRE_NUMBER = 1 << 8,   /* text or a choice that is sent as a number */
  CPT_FIELD_WIRE_MIDNIGHT = 1 << 9, /* a date that is sent with T00:00:00 */
  CPT_FIELD_WIRE_CENTS = 1 << 10,   /* money in minor units, instead of a decimal */
  CPT_FIELD_WIRE_OBJECT = 1 << 11,  /* money as {unit, value}; it may be typed in any currency */
  CPT_FIELD_SIGNED = 1 << 12,       /* money that shows its plus, and money that may be typed negative */
  CPT_FIELD_OPEN = 1 << 13,         /* a choice for which other values may be typed */
  CPT_FIELD_NAMED = 1 << 14,        /* a choice whose label is printed too, as NAME-name */
  CPT_FIELD_TELLING_END = 1 << 15,  /* its end tells records apart, so a narrow cell cuts its middle */
  CPT_FIELD_UNFOLDED = 1 << 16,     /* set only in a draft, so never printed: see CptRecordClass */
} CptFieldFlags;

/* The colour of a status pill. A choice with CPT_TONE_NONE is plain text. */
typedef enum
{
  CPT_TONE_NONE,
  CPT_TONE_NEUTRAL,
  CPT_TONE_PROGRESS,
  CPT_TONE_SUCCESS,
  CPT_TONE_WARNING,
  CPT_TONE_DANGER,
  CPT_TONE_ALERT, /* danger with a warning sign: blocked, or suspected of fraud */
} CptTone;

/* A table of choices ends with { NULL }. */
typedef struct
{
  const char *word;  /* stable and lower-case: the property's value */
  const char *wire;  /* what is sent, then "|" and other spellings; NULL for the word itself */
  const char *label; /* N_() or CPT_NC_() */
  CptTone tone;
} CptChoice;

typedef enum
{
  CPT_DIALECT_MAIN,
  CPT_DIALECT_ALTERNATE,
} CptDialect;

typedef struct _CptField CptField;

/* Checks a field that is set, and reports with cpt_draft_refuse() or cpt_draft_warn(). */
typedef void (*CptFieldRule) (CptDraft *draft, const CptField *field);

struct _CptField
{
  const char *name;
  const char *path;           /* what is sent, then "|" and other spellings; NULL if it is not on the wire */
  const char *alternate_path; /* replaces the path in the alternate dialect; both are always read */
  CptFieldKind kind;
  const char *label; /* N_() or CPT_NC_() */
  const char *hint;  /* the same; shown under the form row */
  CptFieldFlags flags;
  guint min_length; /* in code points */
  guint max_length;
  const CptChoice *choices;
  GType (*record_type) (void);
  const char *currency_field; /* the text field, earlier in the table, that names the currency; else EUR */
  CptFieldRule rule;
  /* Derives a read-only text or choice from the other fields. Returns: (transfer full) (nullable) */
  char *(*compute) (CptRecord *record);
};

GType cpt_field_get_value_type (const CptField *field);
const char *cpt_field_get_label (const CptField *field);

/* Returns: (transfer full) (nullable): the spelling of its path that is sent in @dialect. */
char *cpt_field_dup_path (const CptField *field, CptDialect dialect);

static inline gboolean
cpt_field_holds_string (const CptField *field)
{
  return field->kind <= CPT_FIELD_CHOICE;
}

/* Finds a choice by word or wire spelling, ignoring case, spaces, dashes and underscores.
 * @text: (nullable). Returns: (nullable) */
const CptChoice *cpt_choice_find (const CptChoice *choices, const char *text);

/* Returns: (transfer full): what is sent for @word; an unknown word is itself. */
char *cpt_choice_to_wire (const CptChoice *choices, const char *word);

/* Returns: (transfer full): the translated label; an unknown value is shown as it came. */
char *cpt_choice_format (const CptChoice *choices, const char *word);

G_END_DECLS
