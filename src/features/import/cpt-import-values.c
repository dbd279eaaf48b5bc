/* From the cells of a row to its user. What a spreadsheet did to a value is undone here; a draft then reads
 * and checks it as a form does. */

#include "features/import/cpt-import-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-catalogue.h"
#include "core/cpt-text.h"

#define NATIONAL_DIGITS 9
#define POSTCODE_DIGITS 5

/* @text: (transfer full) */
static void
replace (CptImportCell *cell, char *text)
{
  g_free (cell->text);
  cell->text = text;
}

/* @message: (transfer full) */
static void
report (CptImportCell *cell, gboolean blocks, char *message)
{
  g_free (cell->problem.message);
  cell->problem = (CptProblem){ blocks, message };
}

/* @words: between spaces, with one at each end. */
static gboolean
is_among (const char *word, const char *words)
{
  g_autofree char *padded = g_strconcat (" ", word, " ", NULL);

  return word != NULL && strstr (words, padded) != NULL;
}

/* Adds the word of @choice to @words, under the key of its label in each language. */
static void
learn_choice (GHashTable *words, GHashTable *const *catalogues, const CptChoice *choice)
{
  g_auto (GStrv) labels = cpt_catalogues_translate (catalogues, choice->label);

  for (char **label = labels; *label != NULL; label++)
    g_hash_table_insert (words, cpt_text_key (*label), (gpointer) choice->word);
}

gboolean
cpt_import_is_closed (CptImport *self, guint row)
{
  for (guint column = 0; column < cpt_table_get_n_columns (self->table); column++)
    {
      g_autofree char *key = self->columns[column].is_status
                                 ? cpt_text_key (cpt_table_get_text (self->table, row, column))
                                 : NULL;

      if (key != NULL && g_hash_table_contains (self->closed, key))
        return TRUE;
    }
  return FALSE;
}

void
cpt_import_survey (CptImport *self, GHashTable *const *catalogues)
{
  for (const CptChoice *choice = cpt_import_field_get (CPT_IMPORT_ACTIVITY)->choices; choice->word != NULL;
       choice++)
    learn_choice (self->activities, catalogues, choice);
  learn_choice (self->closed, catalogues,
                cpt_choice_find (cpt_record_type_find_field (CPT_TYPE_USER, "status")->choices, "closed"));
  cpt_import_survey_dates (self);
  for (guint row = self->header + 1; row < cpt_table_get_n_rows (self->table); row++)
    {
      g_autofree char *civility = cpt_import_read_cell (self, row, CPT_IMPORT_CIVILITY).text;

      self->has_civility_zero |= g_str_equal (civility, "0");
      /* Beside H (hombre) or V (varón), M stands for mujer. */
      self->has_civility_initials |= is_among (civility, " H h V v ");
    }
}

static void
read_civility (CptImport *self, CptImportCell *cell)
{
  g_autofree char *key = cpt_text_key (cell->text);
  /* Files number men 1 and women 2, where the service has 0 and 1. */
  gboolean is_ambiguous = (cpt_text_is_digits (key) && !self->has_civility_zero) ||
                          (g_str_equal (key, "m") && self->has_civility_initials);

  if (is_ambiguous && !cell->is_corrected)
    report (cell, TRUE, g_strdup_printf (_ ("“%s” could mean Mr or Mrs here. Write it out."), cell->text));
  else if (is_among (key, " d don mister homme hombre varon male man "))
    replace (cell, g_strdup ("mr"));
  else if (is_among (key, " da dna dona senorita melle mde f femme mujer female woman "))
    replace (cell, g_strdup ("mrs"));
}

/* "38", "38 - Ingénieurs" or a label. */
static void
read_activity (CptImport *self, CptImportCell *cell)
{
  g_autofree char *key = cpt_text_key (cell->text);
  const char *code = g_hash_table_lookup (self->activities, key);

  if (code != NULL)
    replace (cell, g_strdup (code));
  else if (strspn (key, "0123456789") == 2)
    replace (cell, g_strndup (key, 2));
  if (cpt_choice_find (cpt_import_field_get (CPT_IMPORT_ACTIVITY)->choices, cell->text) == NULL)
    report (
        cell, TRUE,
        g_strdup_printf (_ ("“%s” is not in the list of activities. Give its INSEE code, such as 38 or 54."),
                         cell->text));
}

static void
read_postcode (CptImportCell *cell, const char *country)
{
  g_autofree char *digits = cpt_text_compact (cell->text, ".,");
  gsize length = strlen (digits);
  /* Only Italian and Finnish postcodes can start with two zeros. */
  gsize shortest = is_among (country, " FR ES DE ") ? 4 : is_among (country, " IT FI ") ? 2 : G_MAXSIZE;

  if (cpt_text_is_digits (digits) && length >= shortest && length <= POSTCODE_DIGITS)
    replace (cell, g_strconcat (&"00000"[length], digits, NULL));
}

static void
read_phone (CptImportCell *cell, const char *country)
{
  g_autofree char *digits = cpt_text_compact (cell->text, ".-/,");
  gboolean has_prefix = strlen (digits) == NATIONAL_DIGITS + 2 &&
                        (g_str_has_prefix (digits, "33") || g_str_has_prefix (digits, "34"));
  gboolean is_short = strlen (digits) == NATIONAL_DIGITS && *digits != '0';

  if (!cpt_text_is_digits (digits))
    return;
  if (is_short && is_among (country, " FR "))
    replace (cell, g_strconcat ("0", digits, NULL));
  else if (has_prefix && cell->kind == CPT_CELL_NUMBER)
    replace (cell, g_strconcat ("+", digits, NULL));
  else if (has_prefix || (is_short && country != NULL && !is_among (country, " ES PT PL CZ LU ")))
    report (cell, FALSE,
            g_strdup (
                _ ("The spreadsheet may have dropped a zero or a plus sign from the start of this number.")));
}

/* 3,8E+01 has all its digits; 7,5553E+08 has lost some. */
static void
read_exponent (CptImportCell *cell)
{
  g_autofree char *digits = cpt_text_compact (cell->text, ".,'");
  gsize n_shown = strspn (digits, "0123456789"),
        n_needed = g_ascii_strtoull (strchr (digits, '+') + 1, NULL, 10) + 1;

  if (n_shown >= n_needed && strspn (digits + n_needed, "0") == n_shown - n_needed)
    replace (cell, g_strndup (digits, n_needed));
  else
    report (cell, TRUE,
            g_strdup_printf (
                _ ("The spreadsheet rounded this to “%s”. Format the column as text and type it again."),
                cell->text));
}

/* Takes off the apostrophe that keeps digits as text, and decimals that are zero. */
static void
read_number (CptImportCell *cell)
{
  static GRegex *exponent;
  const char *start = cell->text + (*cell->text == '\'');
  gsize n_digits = strspn (start, "0123456789");
  gboolean has_zeros = n_digits > 0 && is_among (start + n_digits, " .0 ,0 .00 ,00 ");

  if (g_regex_match (cpt_regex_keep (&exponent, "^[0-9]([.,][0-9]+)?[eE]\\+[0-9]{1,3}$"), start, 0, NULL))
    read_exponent (cell);
  else
    replace (cell, g_strndup (start, has_zeros ? n_digits : strlen (start)));
}

static void
find_damage (CptImportCell *cell)
{
  static GRegex *formula_error, *misread;

  cpt_regex_keep (&formula_error, "^(#[A-Z¡¿/0]+[!?]|#N/[AD]|#{3,}|Err ?:5[0-9]{2})$");
  cpt_regex_keep (&misread, "\\x{FFFD}|Ã[\\x{A1}-\\x{BF}‰ˆ‘“š‡]");
  if (strchr ("#E", *cell->text) != NULL && g_regex_match (formula_error, cell->text, 0, NULL))
    report (cell, TRUE,
            g_strdup_printf (_ ("“%s” is an error of the spreadsheet, not a value."), cell->text));
  else if (!g_str_is_ascii (cell->text) && g_regex_match (misread, cell->text, 0, NULL))
    report (cell, TRUE,
            g_strdup_printf (_ ("The accents of “%s” were damaged before the file was saved. Type it again."),
                             cell->text));
}

static void
read_value (CptImport *self, CptImportField field, CptImportCell *cell, const char *country)
{
  find_damage (cell);
  if (field == CPT_IMPORT_ZIP_CODE || field == CPT_IMPORT_PHONE || field == CPT_IMPORT_ACTIVITY)
    read_number (cell);
  if (cell->problem.blocks)
    return;

  if (field == CPT_IMPORT_CIVILITY)
    read_civility (self, cell);
  else if (field == CPT_IMPORT_BIRTH_DATE)
    cpt_import_read_date (self, cell);
  else if (field == CPT_IMPORT_ACTIVITY)
    read_activity (self, cell);
  else if (field == CPT_IMPORT_ZIP_CODE)
    read_postcode (cell, country);
  else if (field == CPT_IMPORT_PHONE)
    read_phone (cell, country);
  else if (field == CPT_IMPORT_EMAIL && g_ascii_strncasecmp (cell->text, "mailto:", 7) == 0)
    replace (cell, g_strdup (cell->text + 7));
  else if (cell->kind == CPT_CELL_DATE)
    report (cell, TRUE,
            g_strdup (
                _ ("The spreadsheet turned this into a date. Format the column as text and type it again.")));
}

/* A separator that was not quoted pushes the end of a CSV row past its last header. */
static CptImportField
find_overflow (CptImport *self, guint row)
{
  guint last = cpt_table_get_n_columns (self->table) - 1;

  while (last > 0 && *cpt_table_get_text (self->table, self->header, last) == '\0')
    last--;
  if (cpt_table_get_sheet (self->table) != NULL || *cpt_table_get_text (self->table, row, last + 1) == '\0' ||
      self->columns[last + 1].is_known)
    return CPT_IMPORT_NONE;
  return self->columns[last].field;
}

static void
make_if_missing (CptImport *self, guint row, CptImportField field, CptDraft *draft,
                 char *(*derive) (CptUser *user))
{
  g_autofree char *given = cpt_import_read_cell (self, row, field).text;
  g_autofree char *made =
      *given == '\0' && cpt_import_makes_ids (self) ? derive (cpt_draft_get_record (draft)) : NULL;

  if (made != NULL)
    cpt_draft_set_text (draft, cpt_import_field_get (field)->name, made);
  else if (*given == '\0' && !cpt_import_is_closed (self, row))
    self->lacks_ids = TRUE;
}

void
cpt_import_check_row (CptImport *self, CptImportRow *row)
{
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_USER);
  g_autofree char *residence = cpt_import_read_cell (self, row->index, CPT_IMPORT_COUNTRY).text;
  g_autofree char *phone = NULL;
  const char *country = cpt_country_parse (residence);
  CptImportField overflow = find_overflow (self, row->index);

  cpt_import_row_clear_problems (row, CPT_ORIGIN_CELL);
  for (CptImportField field = 0; field < CPT_IMPORT_NONE; field++)
    {
      CptImportCell cell = cpt_import_read_cell (self, row->index, field);

      if (field == overflow && !cell.is_corrected)
        report (&cell, TRUE,
                g_strdup (_ (
                    "This row has more cells than the header, so its values may be in the wrong columns.")));
      if (*cell.text != '\0')
        read_value (self, field, &cell, country);
      if (cell.problem.message != NULL)
        cpt_import_row_add_problem (row, CPT_ORIGIN_CELL, field, cell.problem.blocks, cell.problem.message);
      if (*cell.text != '\0' && !cell.problem.blocks)
        cpt_draft_set_text (draft, cpt_import_field_get (field)->name, cell.text);
      if (field == CPT_IMPORT_PHONE && cpt_text_is_digits (cell.text))
        phone = g_strdup (cell.text);
      g_free (cell.text);
    }

  make_if_missing (self, row->index, CPT_IMPORT_ID, draft, cpt_user_derive_id);
  make_if_missing (self, row->index, CPT_IMPORT_ALIAS, draft, cpt_user_derive_alias);
  cpt_draft_check (draft, NULL);
  for (CptImportField field = 0; field < CPT_IMPORT_NONE; field++)
    {
      const CptProblem *problem = cpt_draft_get_problem (draft, cpt_import_field_get (field)->name);

      if (problem != NULL)
        cpt_import_row_add_problem (row, CPT_ORIGIN_CELL, field, problem->blocks,
                                    g_strdup (problem->message));
    }

  CptUser *user = cpt_user_draft_complete (draft);
  /* The service spells some numbers 0033…, and an export must read back as it was. */
  if (phone != NULL && cpt_record_has (user, "phone"))
    cpt_record_set_text (user, "phone", phone);
  cpt_import_row_set_user (row, user);
  cpt_import_row_judge (row);
}
