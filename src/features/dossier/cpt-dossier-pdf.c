/* A dossier for a person to read. A record is a sheet of labelled rows or, in a long list, a line. */

#include "features/dossier/cpt-dossier-private.h"

#include <string.h>

#include "core/cpt-text.h"
#include "formats/cpt-movement.h"
#include "record/cpt-record-summary.h"
#include "services/cpt-field-changes.h"
#include "store/shared/cases/cpt-case-parts.h"

/* As fractions of the page's width. */
#define INDENT 0.025
#define VALUE_LEFT 0.36
#define LINE_LEFT 0.25
#define AMOUNT_LEFT 0.82
#define GAP 0.015

#define SEPARATOR "\u00a0· "

static const CptDossierPartInfo history_line = { .when = "at", .what = "action" };

/* Takes one labelled value. */
typedef void (*Teller) (const char *label, const char *value, gpointer user_data);

/* "TaxResidence" and "tax_residence" read "Tax residence". */
static char *
spell_name (const char *name)
{
  GString *words = g_string_new (NULL);

  for (const char *p = name; *p != '\0'; p++)
    {
      gboolean starts_word = p > name && g_ascii_isupper (*p) && g_ascii_islower (p[-1]);

      if (starts_word)
        g_string_append_c (words, ' ');
      g_string_append_c (words, *p == '_' || *p == '-'                   ? ' '
                                : p == name                              ? g_ascii_toupper (*p)
                                : starts_word && !g_ascii_isupper (p[1]) ? g_ascii_tolower (*p)
                                                                         : *p);
    }
  return g_string_free (words, FALSE);
}

/* Unknown members have no label but their own name. @label: (nullable): that of @node. */
static void
tell_extras (JsonNode *node, const char *label, Teller tell, gpointer user_data)
{
  JsonObjectIter iter;
  const char *name;
  JsonNode *member;

  if (JSON_NODE_HOLDS_OBJECT (node))
    for (json_object_iter_init_ordered (&iter, json_node_get_object (node));
         json_object_iter_next_ordered (&iter, &name, &member);)
      {
        g_autofree char *words = spell_name (name);
        g_autofree char *whole = label != NULL ? g_strjoin (", ", label, words, NULL) : g_strdup (words);

        tell_extras (member, whole, tell, user_data);
      }
  else if (JSON_NODE_HOLDS_ARRAY (node))
    for (guint i = 0; i < cpt_json_get_length (node); i++)
      tell_extras (cpt_json_get_item (node, i), label, tell, user_data);
  else if (json_node_get_value_type (node) == G_TYPE_BOOLEAN)
    tell (label, json_node_get_boolean (node) ? _ ("Yes") : _ ("No"), user_data);
  else
    {
      g_autofree char *text = cpt_json_dup_text (node, NULL);

      tell (label, text, user_data);
    }
}

static gboolean
is_column (const CptDossierPartInfo *line, const char *name)
{
  return line != NULL && (g_strcmp0 (name, line->when) == 0 || g_strcmp0 (name, line->what) == 0 ||
                          g_strcmp0 (name, line->amount) == 0 || g_strcmp0 (name, line->caveat) == 0);
}

/* All of @record but its sub-records, and the columns of @line (nullable). */
static void
tell_values (CptDossier *self, gpointer record, const CptDossierPartInfo *line, Teller tell,
             gpointer user_data)
{
  g_autofree char *subject = line != NULL ? cpt_record_format (record, line->what) : NULL;
  g_autofree char *latest = NULL;

  CPT_FOR_EACH_FIELD (field, record)
    {
      if (field->record_type != NULL || is_column (line, field->name) ||
          cpt_dossier_get_use (record, field) != CPT_MEMBER_PRINTED)
        continue;

      g_autofree char *value = cpt_record_format (record, field->name);
      /* Services often send one text under two names. */
      gboolean is_repeat = line != NULL && field->kind == CPT_FIELD_TEXT &&
                           (g_strcmp0 (value, latest) == 0 || g_strcmp0 (value, subject) == 0);
      if (*g_strstrip (value) != '\0' && !is_repeat)
        tell (cpt_field_get_label (field), value, user_data);
      if (*value != '\0' && field->kind == CPT_FIELD_TEXT)
        cpt_text_replace (&latest, value);
    }
  if (cpt_dossier_get_path (self, record) != NULL)
    tell (_ ("File in this archive"), cpt_dossier_get_path (self, record), user_data);
  if (cpt_dossier_get_extras (record) != NULL)
    tell_extras (cpt_dossier_get_extras (record), NULL, tell, user_data);
}

static void
append_value (const char *label, const char *value, gpointer user_data)
{
  GString *text = user_data;

  g_string_append (text, text->len > 0 ? SEPARATOR : "");
  g_string_append_printf (text, _ ("%s: %s"), label, value);
}

static void
append_change (GString *text, CptJournalEntry *entry, CptFieldChange *change)
{
  g_autofree char *label = cpt_field_change_dup_label (entry, change);
  g_autofree char *before = cpt_field_change_format (entry, change, "old");
  g_autofree char *after = cpt_field_change_format (entry, change, "new");
  g_autofree char *both = g_strdup_printf ("%s → %s", before, after);
  gboolean has_values = cpt_record_has (change, "old") || cpt_record_has (change, "new");

  append_value (label, has_values ? both : C_ ("changed value", "changed"), text);
}

/* A sub-record of a line: a changed field, a detail of a movement, or a step of a payment. */
static void
append_child (GString *text, gpointer record, gpointer child)
{
  if (CPT_IS_FIELD_CHANGE (child))
    append_change (text, record, child);
  else if (CPT_IS_MOVEMENT_DETAIL (child))
    {
      g_autofree char *kind = cpt_record_format (child, "kind");
      g_autofree char *value = g_strjoin (" ", cpt_record_get_text (child, "text"),
                                          cpt_record_get_text (child, "complement"), NULL);

      if (strstr (text->str, value) == NULL)
        append_value (kind, value, text);
    }
  else
    {
      g_autofree char *status = cpt_record_format (child, "status");
      g_autofree char *at = cpt_record_format (child, "at");

      append_value (status, *at != '\0' ? at : "—", text);
    }
}

/* @name: (nullable) */
static char *
format_column (gpointer record, const char *name)
{
  return name != NULL ? cpt_record_format (record, name) : g_strdup ("");
}

static void
print_line (CptDossier *self, CptPdf *pdf, gpointer record, const CptDossierPartInfo *line, double left)
{
  g_autofree char *when = format_column (record, line->when);
  g_autofree char *subject = format_column (record, line->what);
  g_autofree char *caveat = format_column (record, line->caveat);
  g_autofree char *what =
      g_strjoin (*subject != '\0' && *caveat != '\0' ? SEPARATOR : "", subject, caveat, NULL);
  g_autofree char *amount = format_column (record, line->amount);
  g_autoptr (GString) rest = g_string_new (NULL);

  tell_values (self, record, line, append_value, rest);
  CPT_FOR_EACH_FIELD (field, record)
    if (field->record_type != NULL && cpt_dossier_get_use (record, field) == CPT_MEMBER_PRINTED)
      {
        g_autoptr (GListModel) list = cpt_record_dup_children (record, field->name);
        g_autoptr (GPtrArray) children = cpt_record_list_to_array (list);

        for (guint i = 0; i < children->len; i++)
          append_child (rest, record, children->pdata[i]);
      }

  const CptPdfCell cells[] = { { when, left, left + LINE_LEFT - GAP, CPT_PDF_PLAIN },
                               { what, left + LINE_LEFT, *amount != '\0' ? AMOUNT_LEFT - GAP : 1,
                                 CPT_PDF_PLAIN },
                               { amount, AMOUNT_LEFT, 1, CPT_PDF_PLAIN, TRUE } };
  cpt_pdf_add_row (pdf, cells, G_N_ELEMENTS (cells));
  if (rest->len > 0)
    cpt_pdf_add_row (pdf, &(CptPdfCell){ rest->str, left + LINE_LEFT, 1, CPT_PDF_SMALL }, 1);
  cpt_pdf_add_space (pdf, 3);
}

typedef struct
{
  CptPdf *pdf;
  double left;
} Sheet;

static void
print_value (const char *label, const char *value, gpointer user_data)
{
  const Sheet *sheet = user_data;
  const CptPdfCell cells[] = { { label, sheet->left, VALUE_LEFT - GAP, CPT_PDF_PLAIN },
                               { value, VALUE_LEFT, 1, CPT_PDF_PLAIN } };

  cpt_pdf_add_row (sheet->pdf, cells, G_N_ELEMENTS (cells));
}

static void
print_sheet (CptDossier *self, CptPdf *pdf, gpointer record, double left)
{
  tell_values (self, record, NULL, print_value, &(Sheet){ pdf, left });
  cpt_pdf_add_space (pdf, 5);
  CPT_FOR_EACH_FIELD (field, record)
    {
      if (field->record_type == NULL || cpt_dossier_get_use (record, field) != CPT_MEMBER_PRINTED)
        continue;

      g_autoptr (GListModel) list = cpt_record_dup_children (record, field->name);
      g_autoptr (GPtrArray) children = cpt_record_list_to_array (list);
      if (children->len > 0)
        cpt_pdf_add_row (pdf, &(CptPdfCell){ cpt_field_get_label (field), left + INDENT, 1, CPT_PDF_STRONG },
                         1);
      for (guint i = 0; i < children->len; i++)
        if (CPT_IS_CASE_EVENT (children->pdata[i]))
          print_line (self, pdf, children->pdata[i], &history_line, left + INDENT);
        else
          print_sheet (self, pdf, children->pdata[i], left + INDENT);
    }
}

static void
print_heading (CptPdf *pdf, const char *heading)
{
  cpt_pdf_add_space (pdf, 14);
  cpt_pdf_add_text (pdf, CPT_PDF_HEADING, heading);
  cpt_pdf_add_rule (pdf);
}

static void
print_part (CptDossier *self, CptPdf *pdf, CptDossierPart part)
{
  const CptDossierPartInfo *info = &cpt_dossier_parts[part];
  const GPtrArray *records = self->findings[part].records;

  if (records->len > 0)
    print_heading (pdf, cpt_translate (info->label));
  if (self->findings[part].state == CPT_DOSSIER_CUT_SHORT)
    cpt_pdf_add_text (pdf, CPT_PDF_STRONG, C_ ("source of a copy", "Read only in part"));
  for (guint i = 0; i < records->len && !g_cancellable_is_cancelled (cpt_dossier_get_cancellable (self)); i++)
    {
      if (i > 0 && info->when == NULL)
        cpt_pdf_add_rule (pdf);
      if (info->when != NULL)
        print_line (self, pdf, records->pdata[i], info, 0);
      else
        print_sheet (self, pdf, records->pdata[i], 0);
    }
}

/* @text: (nullable) */
static void
print_paragraph (CptPdf *pdf, CptPdfStyle style, const char *text)
{
  if (text == NULL)
    return;
  cpt_pdf_add_space (pdf, 6);
  cpt_pdf_add_text (pdf, style, text);
}

static void
print_notice (const char *id, const char *heading, const char *text, gpointer pdf)
{
  print_paragraph (pdf, CPT_PDF_STRONG, heading);
  cpt_pdf_add_text (pdf, CPT_PDF_PLAIN, text);
}

static void
print_opening (CptDossier *self, CptPdf *pdf, const char *title)
{
  g_autofree char *day = cpt_format_date (cpt_instant_get_date (self->made_at, NULL));
  g_autofree char *unasked = cpt_dossier_describe_unasked (self);
  g_autoptr (GError) lack = NULL;
  const char *const facts[][2] = {
    { _ ("Customer"), self->person->name },
    { _ ("User id"), self->person->id },
    { _ ("Institution"), cpt_record_get_text (self->profile, "institution-name") },
    { _ ("Postal address"), cpt_record_get_text (self->profile, "institution-address") },
    { C_ ("of the institution", "Contact"), cpt_record_get_text (self->profile, "institution-contact") },
    { _ ("Date"), day },
  };

  cpt_pdf_add_text (pdf, CPT_PDF_TITLE, title);
  cpt_pdf_add_space (pdf, 8);
  for (guint i = 0; i < G_N_ELEMENTS (facts); i++)
    if (facts[i][1] != NULL)
      print_value (facts[i][0], facts[i][1], &(Sheet){ pdf, 0 });
  print_paragraph (
      pdf, CPT_PDF_PLAIN,
      _ ("This copy is given under article 15 of the General Data Protection Regulation (GDPR). The "
         "file dossier.json has the same data, for a program to read. Other people’s details were "
         "taken out, or replaced by dots."));
  print_paragraph (pdf, CPT_PDF_STRONG,
                   cpt_dossier_check_complete (self, &lack)
                       ? _ ("This copy is complete: every source was read.")
                       : lack->message);
  print_paragraph (pdf, CPT_PDF_PLAIN, unasked);
  if (self->without_notes)
    print_paragraph (pdf, CPT_PDF_PLAIN,
                     _ ("Our staff’s internal notes, and the reasons that they wrote, were left out."));
  if (self->is_erased)
    print_paragraph (pdf, CPT_PDF_PLAIN,
                     _ ("Your details were erased when you ceased to be a customer. This is what remains."));
  print_heading (pdf, _ ("About your data"));
  cpt_dossier_tell_notice (self, print_notice, pdf);
}

static void
print_contents (CptDossier *self, CptPdf *pdf)
{
  print_heading (pdf, _ ("What this copy holds"));
  for (CptDossierPart part = 0; part < CPT_N_PARTS; part++)
    {
      g_autoptr (CptDossierSource) source = cpt_dossier_describe_part (self, part);
      g_autofree char *result = g_strjoin (". ", cpt_record_get_text (source, "result"),
                                           cpt_record_get_text (source, "message"), NULL);

      print_value (cpt_record_get_text (source, "name"), result, &(Sheet){ pdf, 0 });
    }
}

GBytes *
cpt_dossier_make_pdf (CptDossier *self, GError **error)
{
  const char *title = _ ("Copy of your personal data");
  g_autofree char *footer =
      g_strjoin (SEPARATOR, title, self->person->name != NULL ? self->person->name : self->person->id, NULL);
  g_autoptr (CptPdf) pdf = cpt_pdf_new (title, footer);

  print_opening (self, pdf, title);
  print_contents (self, pdf);
  for (CptDossierPart part = 0; part < CPT_N_PARTS; part++)
    print_part (self, pdf, part);
  if (g_cancellable_set_error_if_cancelled (cpt_dossier_get_cancellable (self), error))
    return NULL;
  return cpt_pdf_finish (pdf, error);
}
