#include "app/team/cpt-team-sign-in.h"

#include <glib/gi18n.h>

#include "app/shell/cpt-sign-in.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"

/* The password is no field of it: a draft would take the spaces off its ends. */
#define CPT_TYPE_TEAM_LOGIN (cpt_team_login_get_type ())
CPT_DECLARE_RECORD (CptTeamLogin, cpt_team_login, TEAM_LOGIN)

static const CptField fields[] = {
  { .name = "login", .label = N_ ("Login"), .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED },
};

CPT_DEFINE_RECORD (CptTeamLogin, cpt_team_login, fields)

#define CPT_TYPE_TEAM_SIGN_IN (cpt_team_sign_in_get_type ())
G_DECLARE_FINAL_TYPE (CptTeamSignIn, cpt_team_sign_in, CPT, TEAM_SIGN_IN, CptForm)

struct _CptTeamSignIn
{
  CptForm parent_instance;
  GtkLabel *address;
  AdwBin *password_bin;
  GtkEditable *password;
  GtkCheckButton *remember;
  CptDesk *desk;
};

G_DEFINE_FINAL_TYPE (CptTeamSignIn, cpt_team_sign_in, CPT_TYPE_FORM)

/* Returns: (nullable) */
static const char *
peek_login (CptDesk *desk)
{
  return cpt_secrets_peek (cpt_desk_get_secrets (desk), CPT_SECRET_TEAM_LOGIN);
}

const char *
cpt_desk_get_team_login (CptDesk *desk)
{
  return cpt_team_get_state (cpt_desk_get_team (desk)) != CPT_TEAM_SIGNED_OUT ? peek_login (desk) : NULL;
}

GError *
cpt_desk_dup_team_error (CptDesk *desk)
{
  const GError *error = cpt_team_get_error (cpt_desk_get_team (desk));

  if (cpt_error_needs_sign_in (error) && peek_login (desk) == NULL)
    return g_error_new_literal (CPT_ERROR, CPT_ERROR_SIGN_IN, _ ("You are not signed in to the team."));
  return error != NULL ? g_error_copy (error) : NULL;
}

/* An empty password takes an earlier one out. A keyring that fails is told of once. */
static void
store_login (GtkWindow *window, CptDesk *desk)
{
  cpt_secrets_remember_async (cpt_desk_get_secrets (desk), CPT_SECRET_TEAM_PASSWORD, NULL, NULL);
  cpt_sign_in_remember (window, cpt_desk_get_secrets (desk), CPT_SECRET_TEAM_LOGIN);
}

static void
remember_cb (CptTeam *team, gpointer window)
{
  CptDesk *desk = cpt_window_get_desk (window);

  if (cpt_team_get_state (team) != CPT_TEAM_ONLINE || desk == NULL || cpt_desk_get_team (desk) != team)
    return;
  g_signal_handlers_disconnect_by_func (team, remember_cb, window);
  store_login (window, desk);
}

void
cpt_team_sign_in_remember (GtkWindow *window, CptDesk *desk)
{
  g_signal_connect_object (cpt_desk_get_team (desk), "changed", G_CALLBACK (remember_cb), window, 0);
}

void
cpt_team_sign_out (GtkWindow *window, CptDesk *desk)
{
  cpt_team_sign_in_async (cpt_desk_get_team (desk), NULL, NULL, NULL, NULL);
  store_login (window, desk);
}

/* A database that is not set up has taken the password, and its owner can go on from the banner. */
static void
joined_cb (GObject *team, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;

  cpt_team_join_finish (result, &error);
  if (gtk_widget_get_visible (GTK_WIDGET (form)))
    cpt_form_finish (form, g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_SET_UP) ? NULL : error);
}

static void
cpt_team_sign_in_submit (CptForm *form)
{
  CptTeamSignIn *self = CPT_TEAM_SIGN_IN (form);
  CptTeam *team = cpt_desk_get_team (self->desk);
  GtkWindow *window = cpt_widget_get_main_window (self);

  g_signal_handlers_disconnect_by_func (team, remember_cb, window);
  if (gtk_check_button_get_active (self->remember))
    cpt_team_sign_in_remember (window, self->desk);
  cpt_team_sign_in_async (team, cpt_record_get_text (cpt_form_get_record (form), "login"),
                          gtk_editable_get_text (self->password), joined_cb, g_object_ref (self));
}

/* The server may come back, or the owner add the login, while the form still says why it failed. */
static void
team_changed_cb (CptForm *form, CptTeam *team)
{
  if (cpt_team_get_state (team) == CPT_TEAM_ONLINE && gtk_widget_get_visible (GTK_WIDGET (form)))
    cpt_form_finish (form, NULL);
}

void
cpt_team_sign_in_present (GtkWindow *window, CptDesk *desk)
{
  CptTeamSignIn *self = g_object_new (CPT_TYPE_TEAM_SIGN_IN, NULL);
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_TEAM_LOGIN);

  self->desk = g_object_ref (desk);
  gtk_label_set_text (self->address, cpt_record_get_text (cpt_desk_get_profile (desk), "team-url"));
  cpt_record_set_text (cpt_draft_get_record (draft), "login", peek_login (desk));
  cpt_draft_mark_pristine (draft);
  /* A login is not worth a question on leaving. */
  g_signal_connect (draft, "changed", G_CALLBACK (cpt_draft_mark_pristine), NULL);
  g_signal_connect_object (cpt_desk_get_team (desk), "changed", G_CALLBACK (team_changed_cb), self,
                           G_CONNECT_SWAPPED);
  cpt_form_present (CPT_FORM (self), window, draft);
  if (peek_login (desk) == NULL)
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self->password));
  cpt_form_finish (CPT_FORM (self), cpt_team_get_error (cpt_desk_get_team (desk)));
}

static void
cpt_team_sign_in_finalize (GObject *object)
{
  g_clear_object (&CPT_TEAM_SIGN_IN (object)->desk);
  G_OBJECT_CLASS (cpt_team_sign_in_parent_class)->finalize (object);
}

static void
cpt_team_sign_in_class_init (CptTeamSignInClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_team_sign_in_finalize;
  CPT_FORM_CLASS (klass)->submit = cpt_team_sign_in_submit;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("team/sign-in.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptTeamSignIn, address);
  gtk_widget_class_bind_template_child (widget_class, CptTeamSignIn, password_bin);
  gtk_widget_class_bind_template_child (widget_class, CptTeamSignIn, remember);
}

static void
cpt_team_sign_in_init (CptTeamSignIn *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  adw_bin_set_child (self->password_bin, cpt_secret_row_new (CPT_SECRET_TEAM_PASSWORD, &self->password));
}
