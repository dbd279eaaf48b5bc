#include "record/cpt-edit.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "record/cpt-record-json.h"
#include "record/cpt-record-likeness.h"
#include "record/cpt-record-merge.h"
#include "record/cpt-record-private.h"

#define THEIRS "cpt-theirs"
#define SHORTFALL "cpt-shortfall"

struct _CptEdit
{
  GObject parent_instance;
  CptDraft *draft;
  CptRecord *before;
  CptRecord *wanted;
  GPtrArray *kept; /* the CptFields whose old value the reply has */
  gboolean is_refused;
};

G_DEFINE_FINAL_TYPE (CptEdit, cpt_edit, G_TYPE_OBJECT)

typedef enum
{
  FATE_TAKEN, /* as far as the reply tells */
  FATE_OLD_SPELLING,
  FATE_OLD_VALUE,
} Fate;

CptEdit *
cpt_edit_new (CptDraft *draft, gpointer wanted)
{
  CptEdit *self = g_object_new (CPT_TYPE_EDIT, NULL);

  self->draft = g_object_ref (draft);
  self->before = cpt_record_copy (cpt_draft_get_original (draft));
  self->wanted = cpt_record_copy (wanted);
  return self;
}

gpointer
cpt_edit_get_before (CptEdit *self)
{
  return self->before;
}

gpointer
cpt_edit_get_wanted (CptEdit *self)
{
  return self->wanted;
}

gboolean
cpt_edit_rebase (CptEdit *self, gpointer present, GError **error)
{
  g_autoptr (CptRecord) theirs = cpt_record_copy (present);
  g_auto (GStrv) conflicts = cpt_record_find_conflicts (self->before, self->wanted, theirs);
  const CptField *id = cpt_record_type_find_field (G_OBJECT_TYPE (theirs), "id");

  /* The change goes to the id that was asked for, whatever the reply calls itself. */
  if (id != NULL && id->compute == NULL)
    cpt_record_copy_field (theirs, self->before, id);
  if (conflicts[0] != NULL)
    {
      g_object_set_data_full (G_OBJECT (self->draft), THEIRS, g_steal_pointer (&theirs), g_object_unref);
      return cpt_fail (error, CPT_ERROR_CONFLICT,
                       _ ("Someone else changed the same fields meanwhile. Nothing was sent."));
    }

  g_autoptr (CptRecord) merged = cpt_record_merge (self->before, self->wanted, theirs);
  g_set_object (&self->wanted, merged);
  g_set_object (&self->before, theirs);
  return TRUE;
}

static Fate
get_fate (CptEdit *self, const CptField *field, gpointer reply)
{
  if (!cpt_record_mentions (reply, field))
    return FATE_TAKEN;
  if (cpt_record_field_equal (reply, self->before, field->name))
    return cpt_record_field_is_like (reply, self->wanted, field, FALSE) ? FATE_OLD_SPELLING : FATE_OLD_VALUE;
  return cpt_record_field_is_like (reply, self->before, field, TRUE) &&
                 !cpt_record_field_is_like (reply, self->wanted, field, TRUE)
             ? FATE_OLD_VALUE
             : FATE_TAKEN;
}

static char *
join_labels (GPtrArray *fields)
{
  GString *labels = g_string_new (NULL);

  for (guint i = 0; i < fields->len; i++)
    g_string_append_printf (labels, "%s%s", i > 0 ? ", " : "", cpt_field_get_label (fields->pdata[i]));
  return g_string_free (labels, FALSE);
}

static gboolean
refuse (const char *labels, GError **error)
{
  /* Translators: %s is the name of a field, or several */
  return cpt_fail (error, CPT_ERROR_REFUSED,
                   _ ("Nothing was changed. The service kept the old value of: %s."), labels);
}

gboolean
cpt_edit_refuse_field (gpointer record, const char *name, GError **error)
{
  return refuse (cpt_field_get_label (cpt_record_get_field (record, name)), error);
}

gboolean
cpt_edit_check_reply (CptEdit *self, gpointer reply, GError **error)
{
  guint counts[FATE_OLD_VALUE + 1] = { 0 };

  g_ptr_array_set_size (self->kept, 0);
  CPT_FOR_EACH_FIELD (field, reply)
    if ((field->flags & CPT_FIELD_UPDATE) &&
        !cpt_record_field_equal (self->wanted, self->before, field->name))
      {
        Fate fate = get_fate (self, field, reply);

        counts[fate]++;
        if (fate != FATE_TAKEN)
          g_ptr_array_add (self->kept, (gpointer) field);
      }

  g_autofree char *labels = join_labels (self->kept);
  self->is_refused = error != NULL && counts[FATE_TAKEN] == 0 && counts[FATE_OLD_VALUE] > 0;
  return !self->is_refused || refuse (labels, error);
}

/* Not from the reply, which may leave fields out. */
static void
accept_what_took (CptEdit *self)
{
  g_autoptr (CptRecord) saved = cpt_record_copy (self->wanted);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  CPT_FOR_EACH_FIELD (field, saved)
    if (g_ptr_array_find (self->kept, field, NULL))
      cpt_record_copy_field (saved, self->before, field);
    else if (field->flags & CPT_FIELD_UPDATE)
      g_strv_builder_add (builder, field->name);

  g_auto (GStrv) taken = g_strv_builder_end (builder);
  cpt_draft_resolve (self->draft, saved, (const char *const *) taken);
}

void
cpt_edit_end (CptEdit *self)
{
  if (self->kept->len == 0)
    return;

  g_autofree char *labels = join_labels (self->kept);
  g_autoptr (GError) problem =
      g_error_new_literal (CPT_ERROR, CPT_ERROR_REFUSED, _ ("The service kept the old value."));

  if (!self->is_refused)
    {
      accept_what_took (self);
      /* Translators: %s is the name of a field, or several */
      char *warning = g_strdup_printf (_ ("Saved, but the service kept the old value of: %s."), labels);
      g_object_set_data_full (G_OBJECT (self->draft), SHORTFALL, warning, g_free);
    }
  for (guint i = 0; i < self->kept->len; i++)
    {
      cpt_error_set_detail (problem, CPT_DETAIL_FIELD, ((const CptField *) self->kept->pdata[i])->name);
      cpt_draft_show_error (self->draft, problem);
    }
}

CptRecord *
cpt_draft_take_theirs (CptDraft *draft)
{
  return g_object_steal_data (G_OBJECT (draft), THEIRS);
}

char *
cpt_draft_take_shortfall (CptDraft *draft)
{
  return g_object_steal_data (G_OBJECT (draft), SHORTFALL);
}

static void
cpt_edit_finalize (GObject *object)
{
  CptEdit *self = CPT_EDIT (object);

  g_clear_object (&self->draft);
  g_clear_object (&self->before);
  g_clear_object (&self->wanted);
  g_ptr_array_unref (self->kept);
  G_OBJECT_CLASS (cpt_edit_parent_class)->finalize (object);
}

static void
cpt_edit_class_init (CptEditClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_edit_finalize;
}

static void
cpt_edit_init (CptEdit *self)
{
  self->kept = g_ptr_array_new ();
}
