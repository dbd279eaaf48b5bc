#include "app/shell/cpt-profile-form.h"

#include <glib/gi18n.h>

#include "app/shell/cpt-profile-actions.h"
#include "app/shell/cpt-sign-in.h"
#include "app/team/cpt-team-sign-in.h"
#include "app/team/cpt-team-trial.h"
#include "app/widgets/cpt-list-keys.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "net/cpt-profile-file.h"
#include "services/cpt-services.h"

#define CPT_TYPE_PROFILE_FORM (cpt_profile_form_get_type ())
G_DECLARE_FINAL_TYPE (CptProfileForm, cpt_profile_form, CPT, PROFILE_FORM, CptForm)

typedef struct
{
  CptProfileForm *form;
  GtkWidget *button;
  CptErrorBar *result;
} ConnectionTest;

struct _CptProfileForm
{
  CptForm parent_instance;
  GtkWidget *sidebar;
  GtkStack *pages;
  GtkCheckButton *remember;
  CptWindow *window;
  CptDesk *desk;              /* (nullable) */
  GHashTable *secret_entries; /* CptSecretInfo to GtkEditable */
  ConnectionTest tests[CPT_N_SERVICES];
  CptTeamTrial *team_trial;
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptProfileForm, cpt_profile_form, CPT_TYPE_FORM)

/* A desk for the profile as it stands in the form, with the secrets typed there. */
static CptDesk *
make_trial_desk (CptProfileForm *self, gboolean remember)
{
  CptDesk *desk = cpt_desk_new_for_trial (cpt_form_get_record (self));
  CptSecrets *secrets = cpt_desk_get_secrets (desk);
  GHashTableIter iter;
  gpointer secret, entry;

  g_hash_table_iter_init (&iter, self->secret_entries);
  while (g_hash_table_iter_next (&iter, &secret, &entry))
    {
      g_autofree char *typed = g_strstrip (g_strdup (gtk_editable_get_text (entry)));

      if (*typed != '\0')
        cpt_secrets_provide (secrets, secret, typed);
      if (*typed != '\0' && remember)
        cpt_sign_in_remember (self->window, secrets, secret);
    }
  if (self->desk != NULL)
    cpt_secrets_inherit (secrets, cpt_desk_get_secrets (self->desk));
  return desk;
}

static void
tested_cb (GObject *client, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  const ConnectionTest *test = user_data;

  cpt_client_probe_finish (result, &error);
  if (cpt_error_is_cancelled (error))
    return;
  gtk_widget_set_sensitive (test->button, TRUE);
  if (error != NULL)
    cpt_error_bar_show_error (test->result, error);
  else
    cpt_error_bar_show_note (test->result, _ ("The service answers, and accepts the sign-in."));
}

/* Returns: (transfer full) (nullable): NULL once the form shows its first problem. */
static CptDesk *
make_desk_to_test (CptProfileForm *self)
{
  g_autoptr (GError) error = NULL;

  if (cpt_draft_check (cpt_form_get_draft (CPT_FORM (self)), &error))
    return make_trial_desk (self, FALSE);
  gtk_widget_activate_action (GTK_WIDGET (self), "form.submit", NULL);
  return NULL;
}

static void
test_team_cb (CptProfileForm *self)
{
  g_autoptr (CptDesk) desk = make_desk_to_test (self);

  if (desk != NULL)
    cpt_team_trial_run (self->team_trial, desk);
}

static void
test_cb (ConnectionTest *test)
{
  CptProfileForm *self = test->form;
  g_autoptr (CptDesk) desk = make_desk_to_test (self);

  if (desk == NULL)
    return;

  CptClient *client = cpt_desk_get_client (desk, test - self->tests);

  /* The form is where secrets are typed, so nothing is asked on top of it. */
  g_signal_connect (cpt_desk_get_secrets (desk), "needed", G_CALLBACK (cpt_secrets_decline), NULL);
  gtk_widget_set_sensitive (test->button, FALSE);
  cpt_error_bar_show_note (test->result, _ ("Calling the service…"));
  cpt_client_probe_async (client, CPT_REQUEST_BACKGROUND | CPT_REQUEST_PROBE, self->cancellable, tested_cb,
                          test);
}

static void
save (CptForm *form)
{
  g_autoptr (CptProfileForm) self = g_object_ref (CPT_PROFILE_FORM (form));
  g_autoptr (GError) error = NULL;
  gboolean remembers = gtk_check_button_get_active (self->remember);
  g_autoptr (CptDesk) desk =
      cpt_profiles_save_draft (cpt_form_get_draft (form), &error) ? make_trial_desk (self, remembers) : NULL;

  cpt_form_finish (form, error);
  if (desk == NULL)
    return;
  cpt_profile_actions_open_saved (self->window, cpt_desk_get_profile (desk), cpt_desk_get_secrets (desk));
  if (cpt_team_trial_sign_in (self->team_trial, cpt_window_get_desk (self->window)) && remembers)
    cpt_team_sign_in_remember (GTK_WINDOW (self->window), cpt_window_get_desk (self->window));
}

static void
leaving_answered_cb (GObject *form, GAsyncResult *result, gpointer user_data)
{
  (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT ? save : cpt_form_hand_back) (CPT_FORM (form));
}

static void
cpt_profile_form_submit (CptForm *form)
{
  if (!cpt_profile_actions_ask_to_leave_team (form, cpt_draft_get_original (cpt_form_get_draft (form)),
                                              cpt_form_get_record (form), leaving_answered_cb, NULL))
    save (form);
}

static void
add_test (CptProfileForm *self, CptFormGroup *group, CptServiceId service)
{
  ConnectionTest *test = &self->tests[service];

  *test = (ConnectionTest){ self, gtk_button_new_with_label (_ ("Test the connection")),
                            CPT_ERROR_BAR (cpt_error_bar_new ()) };
  gtk_widget_set_halign (test->button, GTK_ALIGN_START);
  g_signal_connect_swapped (test->button, "clicked", G_CALLBACK (test_cb), test);
  cpt_form_group_add (group, test->button);
  cpt_form_group_add (group, GTK_WIDGET (test->result));
}

static void
add_secrets (CptProfileForm *self, CptFormGroup *group, CptProfile *profile, CptServiceId service)
{
  g_autoptr (GPtrArray) secrets = cpt_profile_list_secrets (profile);

  for (guint i = 0; i < secrets->len; i++)
    {
      const CptSecretInfo *secret = secrets->pdata[i];
      GtkEditable *entry;

      if (secret->service != service || secret == CPT_SECRET_TEAM_LOGIN || secret == CPT_SECRET_TEAM_PASSWORD)
        continue;
      cpt_form_group_add (group, cpt_secret_row_new (secret, &entry));
      g_hash_table_insert (self->secret_entries, secrets->pdata[i], entry);
      if (self->desk != NULL)
        g_object_set (entry, "placeholder-text", _ ("Unchanged"), NULL);
    }
}

/* The address counts as one. */
static guint
count_usual_keys (const CptServiceInfo *service)
{
  guint n_keys = 1;

  for (const CptField *key = service->keys; key != NULL && key->name != NULL; key++)
    n_keys++;
  return n_keys - service->n_rare_keys;
}

/* The first @n_usual keys come first, and those that few sites need come last.
 * Returns: (transfer none): the first group, for the secrets and the test. */
static CptFormGroup *
add_page (CptProfileForm *self, CptProfile *profile, const char *name, const char *title, guint n_usual)
{
  CptFormGroup *usual = CPT_FORM_GROUP (cpt_form_group_new (title)),
               *other = CPT_FORM_GROUP (cpt_form_group_new (_ ("Other settings")));
  GtkWidget *page = gtk_box_new (GTK_ORIENTATION_VERTICAL, 20);
  g_autofree char *prefix = g_strconcat (name, "-", NULL);
  guint n_rows = 0;

  CPT_FOR_EACH_FIELD (field, profile)
    if (g_str_has_prefix (field->name, prefix))
      cpt_form_group_add (n_rows++ < n_usual ? usual : other,
                          g_object_new (CPT_TYPE_FORM_ROW, "field", field->name, "wide", TRUE, NULL));
  gtk_widget_set_visible (GTK_WIDGET (other), n_rows > n_usual);
  gtk_box_append (GTK_BOX (page), GTK_WIDGET (usual));
  gtk_box_append (GTK_BOX (page), GTK_WIDGET (other));
  gtk_stack_add_titled (self->pages, page, name, title);
  return usual;
}

static void
add_pages (CptProfileForm *self, CptProfile *profile)
{
  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    {
      CptFormGroup *group =
          add_page (self, profile, cpt_service_get_name (service), cpt_service_get_label (service),
                    count_usual_keys (cpt_profile_get_service (profile, service)));

      add_secrets (self, group, profile, service);
      add_test (self, group, service);
    }
  add_page (self, profile, "institution", _ ("Institution"), G_MAXUINT);
  self->team_trial = g_object_new (CPT_TYPE_TEAM_TRIAL, NULL);
  g_signal_connect_swapped (self->team_trial, "test", G_CALLBACK (test_team_cb), self);
  cpt_form_group_add (add_page (self, profile, "team", _ ("Team"), 1), GTK_WIDGET (self->team_trial));
  add_secrets (self, add_page (self, profile, "listener", _ ("Callbacks"), G_MAXUINT), profile,
               CPT_N_SERVICES);
}

void
cpt_profile_form_present (CptWindow *window, CptDesk *desk, const char *page)
{
  if (!cpt_window_check_forms (window))
    return;

  CptProfileForm *self = g_object_new (CPT_TYPE_PROFILE_FORM, "title",
                                       desk != NULL ? _ ("Edit the profile") : _ ("New profile"), NULL);
  g_autoptr (CptDraft) draft = desk != NULL ? cpt_draft_new_for (cpt_desk_get_profile (desk))
                                            : cpt_draft_new (CPT_TYPE_SERVICES_PROFILE);

  self->window = window;
  g_set_object (&self->desk, desk);
  add_pages (self, cpt_draft_get_record (draft));
  cpt_form_present (CPT_FORM (self), window, draft);
  if (!cpt_text_is_empty (page) && gtk_stack_get_child_by_name (self->pages, page) != NULL)
    gtk_stack_set_visible_child_name (self->pages, page);
}

static void
cpt_profile_form_dispose (GObject *object)
{
  cpt_cancellable_clear (&CPT_PROFILE_FORM (object)->cancellable);
  g_clear_object (&CPT_PROFILE_FORM (object)->desk);
  G_OBJECT_CLASS (cpt_profile_form_parent_class)->dispose (object);
}

static void
cpt_profile_form_finalize (GObject *object)
{
  g_hash_table_unref (CPT_PROFILE_FORM (object)->secret_entries);
  G_OBJECT_CLASS (cpt_profile_form_parent_class)->finalize (object);
}

static void
cpt_profile_form_class_init (CptProfileFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_profile_form_dispose;
  G_OBJECT_CLASS (klass)->finalize = cpt_profile_form_finalize;
  CPT_FORM_CLASS (klass)->submit = cpt_profile_form_submit;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("shell/profile-form.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptProfileForm, sidebar);
  gtk_widget_class_bind_template_child (widget_class, CptProfileForm, pages);
  gtk_widget_class_bind_template_child (widget_class, CptProfileForm, remember);
}

static void
cpt_profile_form_init (CptProfileForm *self)
{
  self->cancellable = g_cancellable_new ();
  self->secret_entries = g_hash_table_new (NULL, NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_list_make_one_stop (self->sidebar);
}
