#include "features/import/cpt-import-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-text.h"
#include "services/users/cpt-user-namesakes.h"

#define NATIONAL_DIGITS 9

typedef struct
{
  CptProblemOrigin origin;
  CptImportField field;
  CptProblem problem;
} Entry;

static const char *const field_names[CPT_IMPORT_NONE] = {
  "app-user-id", "civility",      "first-name",        "last-name", "birth-name",   "birth-date",
  "birth-city",  "birth-country", "economic-activity", "email",     "phone",        "street",
  "zip-code",    "city",          "country",           "alias",     "country-code",
};

const CptChoice cpt_row_states[] = {
  { "ready", NULL, CPT_NC_ ("import row", "Ready"), CPT_TONE_NEUTRAL },
  { "sending", NULL, CPT_NC_ ("import row", "Sending"), CPT_TONE_PROGRESS },
  { "created", NULL, CPT_NC_ ("import row", "Created"), CPT_TONE_SUCCESS },
  { "created-earlier", NULL, CPT_NC_ ("import row", "Already created"), CPT_TONE_SUCCESS },
  { "invalid", NULL, CPT_NC_ ("import row", "To mend"), CPT_TONE_DANGER },
  { "refused", NULL, CPT_NC_ ("import row", "Refused"), CPT_TONE_DANGER },
  { "unknown", NULL, CPT_NC_ ("import row", "Unknown"), CPT_TONE_WARNING },
  { NULL },
};

G_DEFINE_FINAL_TYPE (CptImportRow, cpt_import_row, G_TYPE_OBJECT)

const CptField *
cpt_import_field_get (CptImportField field)
{
  return cpt_record_type_find_field (CPT_TYPE_USER, field_names[field]);
}

CptImportField
cpt_import_field_find (const char *name)
{
  CptImportField field = 0;

  while (field < CPT_IMPORT_NONE && g_strcmp0 (field_names[field], name) != 0)
    field++;
  return field;
}

guint
cpt_import_row_get_line (CptImportRow *self)
{
  return self->line;
}

CptRowState
cpt_import_row_get_state (CptImportRow *self)
{
  return self->state;
}

gboolean
cpt_import_row_has_failed (CptImportRow *self)
{
  return self->state >= CPT_ROW_INVALID;
}

gboolean
cpt_import_row_is_open (CptImportRow *self)
{
  return self->state == CPT_ROW_READY || self->state == CPT_ROW_INVALID || self->state == CPT_ROW_REFUSED;
}

CptUser *
cpt_import_row_get_user (CptImportRow *self)
{
  return self->user;
}

const GError *
cpt_import_row_get_failure (CptImportRow *self)
{
  return self->failure;
}

static guint
count_entries (CptImportRow *self)
{
  return self->problems != NULL ? self->problems->len : 0;
}

static const Entry *
get_entry (CptImportRow *self, guint index)
{
  return &g_array_index (self->problems, Entry, index);
}

const CptProblem *
cpt_import_row_get_problem (CptImportRow *self, CptImportField field)
{
  const CptProblem *worst = NULL;

  for (guint i = 0; i < count_entries (self); i++)
    if (get_entry (self, i)->field == field &&
        (worst == NULL || (!worst->blocks && get_entry (self, i)->problem.blocks)))
      worst = &get_entry (self, i)->problem;
  return worst;
}

gboolean
cpt_import_row_has_error (CptImportRow *self, CptImportField field)
{
  const CptProblem *problem = cpt_import_row_get_problem (self, field);

  return problem != NULL && problem->blocks;
}

static void
entry_clear (gpointer entry)
{
  g_free (((Entry *) entry)->problem.message);
}

void
cpt_import_row_add_problem (CptImportRow *self, CptProblemOrigin origin, CptImportField field,
                            gboolean blocks, char *message)
{
  const Entry entry = { origin, field, { blocks, message } };

  if (self->problems == NULL)
    {
      self->problems = g_array_new (FALSE, FALSE, sizeof entry);
      g_array_set_clear_func (self->problems, entry_clear);
    }
  g_array_append_val (self->problems, entry);
}

void
cpt_import_row_clear_problems (CptImportRow *self, CptProblemOrigin origin)
{
  for (guint i = count_entries (self); i > 0; i--)
    if (get_entry (self, i - 1)->origin == origin)
      g_array_remove_index (self->problems, i - 1);
  if (origin == CPT_ORIGIN_SERVICE)
    g_clear_error (&self->failure);
}

void
cpt_import_row_judge (CptImportRow *self)
{
  if (!cpt_import_row_is_open (self))
    return;
  cpt_import_row_clear_problems (self, CPT_ORIGIN_SERVICE);
  self->state = CPT_ROW_READY;
  for (guint i = 0; i < count_entries (self); i++)
    if (get_entry (self, i)->problem.blocks)
      self->state = CPT_ROW_INVALID;
}

/* 06…, +336… and 00336… are one number. */
static char *
make_phone_key (const char *phone)
{
  return g_strdup (
      phone != NULL && strlen (phone) > NATIONAL_DIGITS ? phone + strlen (phone) - NATIONAL_DIGITS : phone);
}

gboolean
cpt_import_row_is_person (CptImportRow *self, CptUser *user)
{
  static const char *const names[] = { "app-user-id", "first-name", "last-name", "birth-name", "birth-date" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (!cpt_record_field_equal (self->user, user, names[i]))
      return FALSE;
  return TRUE;
}

void
cpt_import_row_set_user (CptImportRow *self, CptUser *user)
{
  char *keys[CPT_N_KEYS] = {
    [CPT_KEY_ID] = cpt_text_fold (cpt_record_get_text (user, "app-user-id")),
    [CPT_KEY_EMAIL] = cpt_text_fold (cpt_record_get_text (user, "email")),
    [CPT_KEY_ALIAS] = cpt_text_fold (cpt_record_get_text (user, "alias")),
    [CPT_KEY_PHONE] = make_phone_key (cpt_record_get_text (user, "phone")),
    [CPT_KEY_PERSON] = cpt_user_dup_namesake_key (user),
  };

  if (self->user != NULL && !cpt_import_row_is_person (self, user))
    g_clear_object (&self->namesakes);
  g_clear_object (&self->user);
  self->user = user;
  for (guint key = 0; key < CPT_N_KEYS; key++)
    {
      g_free (self->keys[key]);
      self->keys[key] = keys[key];
    }
}

static void
report_twin (CptImportRow *self, CptRowKey key, guint line)
{
  static const CptImportField fields[] = { CPT_IMPORT_ID, CPT_IMPORT_EMAIL, CPT_IMPORT_ALIAS,
                                           CPT_IMPORT_PHONE, CPT_IMPORT_BIRTH_DATE };
  char *message =
      key == CPT_KEY_PERSON ? g_strdup_printf (_ ("Line %u has the same name and date of birth."), line)
      : key == CPT_KEY_PHONE
          ? g_strdup_printf (_ ("Line %u has the same number, so the service may refuse it."), line)
          : g_strdup_printf (_ ("Duplicate: line %u has the same value."), line);

  cpt_import_row_add_problem (self, CPT_ORIGIN_DUPLICATE, fields[key], key < CPT_KEY_PHONE, message);
}

gboolean
cpt_import_row_find_twins (CptImportRow *self, GHashTable *const *seen)
{
  guint twins[CPT_N_KEYS] = { 0 };

  for (guint key = 0; key < CPT_N_KEYS; key++)
    {
      if (cpt_text_is_empty (self->keys[key]))
        continue;
      twins[key] = GPOINTER_TO_UINT (g_hash_table_lookup (seen[key], self->keys[key]));
      if (twins[key] == 0)
        g_hash_table_insert (seen[key], self->keys[key], GUINT_TO_POINTER (self->line));
    }
  if (memcmp (twins, self->twins, sizeof twins) == 0)
    return FALSE;

  memcpy (self->twins, twins, sizeof twins);
  cpt_import_row_clear_problems (self, CPT_ORIGIN_DUPLICATE);
  for (guint key = 0; key < CPT_N_KEYS; key++)
    if (twins[key] != 0)
      report_twin (self, key, twins[key]);
  cpt_import_row_judge (self);
  return TRUE;
}

static void
cpt_import_row_finalize (GObject *object)
{
  CptImportRow *self = CPT_IMPORT_ROW (object);

  g_clear_object (&self->user);
  g_clear_pointer (&self->problems, g_array_unref);
  g_clear_error (&self->failure);
  g_clear_object (&self->namesakes);
  for (guint key = 0; key < CPT_N_KEYS; key++)
    g_free (self->keys[key]);
  G_OBJECT_CLASS (cpt_import_row_parent_class)->finalize (object);
}

static void
cpt_import_row_class_init (CptImportRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_import_row_finalize;
  g_signal_new ("changed", CPT_TYPE_IMPORT_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_import_row_init (CptImportRow *self)
{
}
