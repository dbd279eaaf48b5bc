#include "app/users/cpt-user-form.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "features/customer/cpt-user-change.h"
#include "services/cpt-services.h"
#include "services/users/cpt-user-free-id.h"
#include "services/users/cpt-user-namesakes.h"
#include "store/local/cpt-drafts.h"

G_DECLARE_FINAL_TYPE (CptUserForm, cpt_user_form, CPT, USER_FORM, CptForm)

struct _CptUserForm
{
  CptForm parent_instance;
  CptErrorBar *note;
  GCancellable *cancellable; /* of the search for a free id */
  char *accepted_warning;    /* (nullable): of the namesakes that the agent has seen */
};

G_DEFINE_FINAL_TYPE (CptUserForm, cpt_user_form, CPT_TYPE_FORM)

/* @id: (nullable) */
static char *
make_input_key (const char *id)
{
  return g_strjoin ("/", "user", id, NULL);
}

/* @input: (nullable) */
static void
put_input (CptDesk *desk, const char *id, JsonNode *input)
{
  g_autofree char *key = make_input_key (id);

  cpt_drafts_put_async (cpt_desk_get_db (desk), key, id, input, NULL, NULL);
}

void
cpt_user_form_drop_input (CptDesk *desk, const char *id)
{
  put_input (desk, id, NULL);
}

static void
saved_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUser) user = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_user_change_finish (result, &user, &error);
  g_autoptr (JsonNode) input = cpt_draft_save (cpt_form_get_draft (self));

  if (!cpt_form_finish (self, error))
    return;
  if (entry == NULL)
    cpt_open (self, "users", cpt_record_get_text (user, "id"));
  /* Should the customer not confirm, the agent finds the form as it was. */
  else if (cpt_journal_entry_get_outcome (entry) == CPT_OUTCOME_WAITING)
    put_input (CPT_DESK (desk), cpt_record_get_text (entry, "target"), input);
  else if (cpt_record_is (entry, "action", "user-update"))
    cpt_toast (self, _ ("Changes saved"));
  else
    {
      cpt_toast (self, _ ("User created"));
      cpt_open (self, "users", cpt_record_get_text (entry, "target"));
    }
}

static void
save (CptForm *self)
{
  cpt_user_save_async (cpt_form_get_desk (self), cpt_form_get_draft (self), saved_cb, g_object_ref (self));
}

static void
namesakes_answered_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autofree char *warning = user_data;

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT)
    {
      cpt_form_hand_back (CPT_FORM (self));
      return;
    }
  cpt_text_replace (&CPT_USER_FORM (self)->accepted_warning, warning);
  save (CPT_FORM (self));
}

static void
namesakes_cb (GObject *search, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptUserForm) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) found = cpt_user_namesakes_find_finish (CPT_USER_NAMESAKES (search), result, &error);
  g_autofree char *warning = found != NULL ? cpt_user_namesakes_describe (found) : NULL;

  if (cpt_error_is_cancelled (error) || !gtk_widget_get_visible (GTK_WIDGET (self)))
    {
      cpt_form_hand_back (CPT_FORM (self));
      return;
    }
  if (error != NULL)
    cpt_toast (self, _ ("Duplicates could not be looked for"));
  if (warning == NULL || g_strcmp0 (warning, self->accepted_warning) == 0)
    {
      save (CPT_FORM (self));
      return;
    }

  const CptQuestion question = { .heading = _ ("Create another customer?"),
                                 .accept = _ ("C_reate anyway"),
                                 .extra = cpt_label_new (warning, "personal") };
  cpt_ask_async (self, &question, namesakes_answered_cb, g_steal_pointer (&warning));
}

static void
submit (CptForm *form)
{
  CptDraft *draft = cpt_form_get_draft (form);
  CptDesk *desk = cpt_form_get_desk (form);

  cpt_cancellable_clear (&CPT_USER_FORM (form)->cancellable);
  if (cpt_draft_get_original (draft) == NULL)
    {
      g_autoptr (CptUserNamesakes) search = cpt_user_namesakes_new (desk);

      cpt_user_namesakes_find_async (search, cpt_draft_get_record (draft), cpt_desk_get_cancellable (desk),
                                     namesakes_cb, g_object_ref (form));
    }
  else if (cpt_draft_is_modified (draft))
    save (form);
  else
    {
      g_autoptr (CptForm) kept = g_object_ref (form);

      /* After a conflict the agent may have kept a colleague's values, which the page has yet to load. */
      cpt_form_finish (kept, NULL);
      cpt_open (kept, "users", cpt_record_get_text (cpt_draft_get_record (draft), "id"));
    }
}

static void
id_found_cb (GObject *desk, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *id = cpt_user_find_free_id_finish (result, &error);

  if (id != NULL)
    cpt_draft_set_text (cpt_form_get_draft (self), "app-user-id", id);
  else if (!cpt_error_is_cancelled (error))
    {
      cpt_error_set_detail (error, CPT_DETAIL_FIELD, "app-user-id");
      cpt_draft_show_error (cpt_form_get_draft (self), error);
    }
}

static void
suggest_id (CptUserForm *self)
{
  cpt_user_find_free_id_async (cpt_form_get_desk (self), cpt_form_get_record (self),
                               cpt_cancellable_renew (&self->cancellable), id_found_cb, self);
}

/* A suggested id is made from the name, which comes earlier in the form. */
static void
contract_entered_cb (CptUserForm *self)
{
  if (self->cancellable == NULL && !cpt_record_has (cpt_form_get_record (self), "app-user-id"))
    suggest_id (self);
}

/* A suggestion on its way never replaces what the agent types. */
static void
id_changed_cb (CptUserForm *self)
{
  g_cancellable_cancel (self->cancellable);
}

void
cpt_user_form_present (gpointer parent, CptUser *user)
{
  CptDesk *desk = cpt_widget_get_desk (parent);
  CptUserForm *self = g_object_new (cpt_user_form_get_type (), NULL);
  g_autoptr (CptDraft) draft = user != NULL ? cpt_draft_new_for (user) : cpt_draft_new (CPT_TYPE_USER);
  const char *id = user != NULL ? cpt_record_get_text (user, "id") : NULL;
  g_autofree char *title =
      user != NULL ? g_strdup_printf (_ ("Edit user %s"), id) : g_strdup (_ ("New user"));
  g_autofree char *key = make_input_key (id);

  g_object_set (self, "title", title, "submit-label", user != NULL ? _ ("_Save") : _ ("C_reate"), NULL);
  if (user != NULL && cpt_users_service_needs_customer (cpt_desk_get_client (desk, CPT_SERVICE_USERS), user))
    cpt_error_bar_show_note (self->note,
                             _ ("The customer will have to confirm these changes on their phone."));
  g_signal_connect_object (draft, "changed::app-user-id", G_CALLBACK (id_changed_cb), self,
                           G_CONNECT_SWAPPED);
  cpt_form_present (CPT_FORM (self), parent, draft);
  cpt_form_keep_input (CPT_FORM (self), key, id);
}

static void
cpt_user_form_dispose (GObject *object)
{
  cpt_cancellable_clear (&CPT_USER_FORM (object)->cancellable);
  g_clear_pointer (&CPT_USER_FORM (object)->accepted_warning, g_free);
  G_OBJECT_CLASS (cpt_user_form_parent_class)->dispose (object);
}

static void
cpt_user_form_class_init (CptUserFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_user_form_dispose;
  CPT_FORM_CLASS (klass)->submit = submit;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/form.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptUserForm, note);
  gtk_widget_class_bind_template_callback (widget_class, suggest_id);
  gtk_widget_class_bind_template_callback (widget_class, contract_entered_cb);
}

static void
cpt_user_form_init (CptUserForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
