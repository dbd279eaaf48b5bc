#include "record/cpt-draft-private.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "record/cpt-record-private.h"
#include "record/cpt-rules.h"

typedef struct
{
  char *typed;
  char *parse_error;
  char *service_error;
  gboolean visited;
  CptProblem found; /* by the rules' latest run */
  CptProblem shown;
} FieldState;

struct _CptDraft
{
  GObject parent_instance;
  CptRecord *record;
  CptRecord *baseline; /* the original, or a creation's starting point */
  gboolean is_creation;
  const CptField *fields;
  guint n_fields;
  FieldState *states;
  const CptField *typing;
  CptDraft *part; /* (nullable) */
  const char *part_name;
};

enum
{
  SIGNAL_CHANGED,
  SIGNAL_PROBLEM_CHANGED,
  SIGNAL_PART_OPENED,
  SIGNAL_PART_CHANGED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (CptDraft, cpt_draft, G_TYPE_OBJECT)

static FieldState *
get_state (CptDraft *self, const char *name)
{
  return &self->states[cpt_record_get_field (self->record, name) - self->fields];
}

static void
clear_problem (CptProblem *problem)
{
  g_clear_pointer (&problem->message, g_free);
  g_clear_pointer (&problem->correction, g_free);
  problem->blocks = FALSE;
}

gpointer
cpt_draft_get_record (CptDraft *self)
{
  return self->record;
}

gpointer
cpt_draft_get_original (CptDraft *self)
{
  return self->is_creation ? NULL : self->baseline;
}

const char *
cpt_draft_peek_typed (CptDraft *self, const char *name)
{
  return get_state (self, name)->typed;
}

char *
cpt_draft_dup_text (CptDraft *self, const char *name)
{
  const char *typed = cpt_draft_peek_typed (self, name);

  return typed != NULL ? g_strdup (typed)
                       : cpt_field_to_typed (cpt_record_get_field (self->record, name), self->record);
}

gboolean
cpt_draft_is_writable (CptDraft *self, const char *name)
{
  return (cpt_record_get_field (self->record, name)->flags &
          (self->is_creation ? CPT_FIELD_CREATE : CPT_FIELD_UPDATE)) != 0;
}

const char *
cpt_draft_get_lock_reason (CptDraft *self, const char *name)
{
  const CptRecordClass *klass = CPT_RECORD_GET_CLASS (self->record);

  if (!cpt_draft_is_writable (self, name))
    return self->is_creation ? _ ("The service sets this field itself.")
                             : _ ("This field cannot be changed.");
  if (self->is_creation || klass->get_lock_reason == NULL)
    return NULL;
  return klass->get_lock_reason (self->baseline, cpt_record_get_field (self->record, name));
}

gboolean
cpt_draft_is_changed (CptDraft *self, const char *name)
{
  return get_state (self, name)->parse_error != NULL ||
         !cpt_record_field_equal (self->record, self->baseline, name);
}

gboolean
cpt_draft_is_modified (CptDraft *self)
{
  for (guint i = 0; i < self->n_fields; i++)
    if (cpt_draft_is_changed (self, self->fields[i].name))
      return TRUE;
  return FALSE;
}

void
cpt_draft_mark_pristine (CptDraft *self)
{
  g_return_if_fail (self->is_creation);
  cpt_record_update (self->baseline, self->record);
}

static void
report (CptDraft *self, const char *name, gboolean blocks, const char *correction, char *message)
{
  CptProblem *found = &get_state (self, name)->found;

  if (found->blocks || (found->message != NULL && !blocks))
    {
      g_free (message);
      return;
    }
  clear_problem (found);
  *found = (CptProblem){ blocks, message, g_strdup (correction) };
}

void
cpt_draft_refuse (CptDraft *self, const char *name, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  report (self, name, TRUE, NULL, g_strdup_vprintf (format, args));
  va_end (args);
}

void
cpt_draft_warn (CptDraft *self, const char *name, const char *correction, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  report (self, name, FALSE, correction, g_strdup_vprintf (format, args));
  va_end (args);
}

static void
check_by_table (CptDraft *self, const CptField *field)
{
  const FieldState *state = get_state (self, field->name);
  const char *lock = cpt_draft_get_lock_reason (self, field->name);

  if (field->compute != NULL || (lock != NULL && self->is_creation))
    return;
  if (lock != NULL)
    cpt_draft_refuse (self, field->name, "%s", lock);
  else if (state->parse_error != NULL)
    cpt_draft_refuse (self, field->name, "%s", state->parse_error);
  else if (!cpt_record_has (self->record, field->name))
    {
      if (field->flags & CPT_FIELD_REQUIRED)
        cpt_draft_require (self, field->name);
    }
  else
    {
      if (cpt_field_holds_string (field))
        cpt_draft_check_length (self, field->name, cpt_record_get_text (self->record, field->name),
                                field->min_length, field->max_length);
      if (field->rule != NULL)
        field->rule (self, field);
    }
}

static void
show_problem (CptDraft *self, guint index)
{
  FieldState *state = &self->states[index];
  const char *name = self->fields[index].name;
  CptProblem wanted = state->visited ? state->found : (CptProblem){ 0 };

  if (state->service_error != NULL && !wanted.blocks)
    wanted = (CptProblem){ TRUE, state->service_error, NULL };

  gboolean changed = state->shown.blocks != wanted.blocks;
  changed |= cpt_text_replace (&state->shown.message, wanted.message);
  changed |= cpt_text_replace (&state->shown.correction, wanted.correction);
  state->shown.blocks = wanted.blocks;
  if (changed)
    g_signal_emit (self, signals[SIGNAL_PROBLEM_CHANGED], g_quark_from_static_string (name), name);
}

static void
run_rules (CptDraft *self)
{
  const CptRecordClass *klass = CPT_RECORD_GET_CLASS (self->record);

  for (guint i = 0; i < self->n_fields; i++)
    clear_problem (&self->states[i].found);
  for (guint i = 0; i < self->n_fields; i++)
    if (self->is_creation || cpt_draft_is_changed (self, self->fields[i].name))
      check_by_table (self, &self->fields[i]);
  if (klass->check != NULL)
    klass->check (self);
  for (guint i = 0; i < self->n_fields; i++)
    show_problem (self, i);
}

static gboolean
shows_a_problem (CptDraft *self)
{
  for (guint i = 0; i < self->n_fields; i++)
    if (self->states[i].shown.message != NULL)
      return TRUE;
  return FALSE;
}

static void
field_changed (CptDraft *self, const CptField *field)
{
  FieldState *state = get_state (self, field->name);

  /* A field that was fine is not faulted in mid-word. */
  state->visited = state->shown.message != NULL;
  g_clear_pointer (&state->service_error, g_free);
  if (shows_a_problem (self))
    run_rules (self);
  g_signal_emit (self, signals[SIGNAL_CHANGED], g_quark_from_static_string (field->name), field->name);
}

static void
record_notify_cb (CptDraft *self, GParamSpec *pspec)
{
  const CptField *field = cpt_record_get_field (self->record, pspec->name);

  if (field == self->typing)
    return;
  g_clear_pointer (&get_state (self, field->name)->typed, g_free);
  g_clear_pointer (&get_state (self, field->name)->parse_error, g_free);
  field_changed (self, field);
}

static void
read_typed (CptDraft *self, const CptField *field, FieldState *state)
{
  g_autofree char *clean = cpt_text_clean (state->typed);
  g_autofree char *as_it_was = cpt_field_to_typed (field, self->baseline);
  g_autoptr (GError) error = NULL;

  /* Typing the old value back restores it exactly, even one that today's rules refuse. */
  if (!self->is_creation && g_str_equal (state->typed, as_it_was))
    cpt_record_copy_field (self->record, self->baseline, field);
  else if (*clean == '\0' || !cpt_field_parse (field, self->record, clean, &error))
    cpt_record_set_value (self->record, field->name, NULL);
  cpt_text_replace (&state->parse_error, error != NULL ? error->message : NULL);
}

void
cpt_draft_set_text (CptDraft *self, const char *name, const char *text)
{
  const CptField *field = cpt_record_get_field (self->record, name), *outer = self->typing;
  FieldState *state = get_state (self, name);

  if (!cpt_text_replace (&state->typed, text != NULL ? text : ""))
    return;
  self->typing = field;
  read_typed (self, field, state);
  self->typing = outer;
  field_changed (self, field);
}

void
cpt_draft_check_field (CptDraft *self, const char *name)
{
  get_state (self, name)->visited = TRUE;
  run_rules (self);
}

/* An amount that was typed before its currency was known is read again in that currency. */
static void
reread_amounts (CptDraft *self)
{
  for (guint i = 0; i < self->n_fields; i++)
    if (self->fields[i].currency_field != NULL && self->states[i].typed != NULL)
      {
        self->typing = &self->fields[i];
        read_typed (self, &self->fields[i], &self->states[i]);
        self->typing = NULL;
      }
}

gboolean
cpt_draft_check (CptDraft *self, GError **error)
{
  reread_amounts (self);
  for (guint i = 0; i < self->n_fields; i++)
    {
      self->states[i].visited = TRUE;
      g_clear_pointer (&self->states[i].service_error, g_free);
    }
  run_rules (self);

  for (guint i = 0; i < self->n_fields; i++)
    if (self->states[i].shown.blocks)
      {
        cpt_fail (error, CPT_ERROR_INVALID, "%s", self->states[i].shown.message);
        cpt_error_set_detail (error != NULL ? *error : NULL, CPT_DETAIL_FIELD, self->fields[i].name);
        return FALSE;
      }
  return TRUE;
}

const CptProblem *
cpt_draft_get_problem (CptDraft *self, const char *name)
{
  const CptProblem *shown = &get_state (self, name)->shown;

  return shown->message != NULL ? shown : NULL;
}

gboolean
cpt_draft_show_error (CptDraft *self, const GError *error)
{
  const char *name = cpt_error_get_detail (error, CPT_DETAIL_FIELD);
  const CptField *field =
      name != NULL ? cpt_record_type_find_field (G_OBJECT_TYPE (self->record), name) : NULL;

  if (field == NULL)
    return FALSE;
  cpt_text_replace (&get_state (self, name)->service_error, error->message);
  show_problem (self, field - self->fields);
  return TRUE;
}

void
cpt_draft_rebase (CptDraft *self, gpointer original)
{
  g_return_if_fail (!self->is_creation);

  CPT_FOR_EACH_FIELD (field, self->record)
    if (field->compute == NULL && !cpt_draft_is_changed (self, field->name))
      cpt_record_copy_field (self->record, original, field);
  cpt_record_set_source (self->record, cpt_record_get_source (original));
  cpt_record_update (self->baseline, original);
}

static void
emit_part_changed (CptDraft *self)
{
  g_signal_emit (self, signals[SIGNAL_PART_CHANGED], g_quark_from_static_string (self->part_name),
                 self->part_name);
}

void
cpt_draft_open_part (CptDraft *self, const char *name, gpointer item)
{
  const CptField *field = cpt_record_get_field (self->record, name);

  g_return_if_fail (self->part == NULL);
  self->part = item != NULL ? cpt_draft_new_for (item) : cpt_draft_new (field->record_type ());
  self->part_name = field->name;
  g_signal_connect_object (self->part, "changed", G_CALLBACK (emit_part_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->part, "part-changed", G_CALLBACK (emit_part_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_emit (self, signals[SIGNAL_PART_OPENED], g_quark_from_static_string (field->name), field->name);
}

void
cpt_draft_close_part (CptDraft *self)
{
  g_return_if_fail (self->part != NULL);
  g_signal_handlers_disconnect_by_data (self->part, self);
  g_clear_object (&self->part);
  emit_part_changed (self);
}

CptDraft *
cpt_draft_get_part (CptDraft *self)
{
  return self->part;
}

const char *
cpt_draft_get_part_name (CptDraft *self)
{
  return self->part_name;
}

/* @record: (transfer full) */
static CptDraft *
make_draft (CptRecord *record, gboolean is_creation)
{
  CptDraft *self = g_object_new (CPT_TYPE_DRAFT, NULL);

  self->record = record;
  self->baseline = cpt_record_copy (record);
  self->is_creation = is_creation;
  self->fields = cpt_record_type_get_fields (G_OBJECT_TYPE (record), &self->n_fields);
  self->states = g_new0 (FieldState, self->n_fields);
  g_signal_connect_object (record, "notify", G_CALLBACK (record_notify_cb), self, G_CONNECT_SWAPPED);
  return self;
}

CptDraft *
cpt_draft_new (GType record_type)
{
  g_autoptr (CptRecord) blank = g_object_new (record_type, NULL);
  /* A copy has its derived fields, which would otherwise pass for something typed. */
  CptDraft *self = make_draft (cpt_record_copy (blank), TRUE);
  const CptRecordClass *klass = CPT_RECORD_GET_CLASS (self->record);

  if (klass->fill_defaults != NULL)
    {
      klass->fill_defaults (self);
      cpt_draft_mark_pristine (self);
    }
  return self;
}

CptDraft *
cpt_draft_new_for (gpointer original)
{
  CptRecord *copy = cpt_record_copy (original);

  if (CPT_RECORD_GET_CLASS (copy)->unfold != NULL)
    CPT_RECORD_GET_CLASS (copy)->unfold (copy);
  return make_draft (copy, FALSE);
}

gpointer
cpt_record_copy_folded (gpointer record)
{
  CptRecord *copy = cpt_record_copy (record);

  if (CPT_RECORD_GET_CLASS (copy)->fold != NULL)
    CPT_RECORD_GET_CLASS (copy)->fold (copy);
  return copy;
}

static void
cpt_draft_finalize (GObject *object)
{
  CptDraft *self = CPT_DRAFT (object);

  for (FieldState *state = self->states; state < self->states + self->n_fields; state++)
    {
      g_free (state->typed);
      g_free (state->parse_error);
      g_free (state->service_error);
      clear_problem (&state->found);
      clear_problem (&state->shown);
    }
  g_free (self->states);
  g_clear_object (&self->record);
  g_clear_object (&self->baseline);
  g_clear_object (&self->part);
  G_OBJECT_CLASS (cpt_draft_parent_class)->finalize (object);
}

static void
cpt_draft_class_init (CptDraftClass *klass)
{
  static const char *const names[N_SIGNALS] = { [SIGNAL_CHANGED] = "changed",
                                                [SIGNAL_PROBLEM_CHANGED] = "problem-changed",
                                                [SIGNAL_PART_OPENED] = "part-opened",
                                                [SIGNAL_PART_CHANGED] = "part-changed" };

  G_OBJECT_CLASS (klass)->finalize = cpt_draft_finalize;
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new (names[i], CPT_TYPE_DRAFT, G_SIGNAL_RUN_LAST | G_SIGNAL_DETAILED, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
cpt_draft_init (CptDraft *self)
{
}
