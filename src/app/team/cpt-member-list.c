#include "app/team/cpt-member-list.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "desk/cpt-team-admin.h"

struct _CptMemberList
{
  GtkBox parent_instance;
  GtkWidget *add_button;
  CptPanel *panel;
  GtkBox *rows;
  CptDesk *desk;
  GListModel *members; /* (nullable): those that the rows stand for */
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptMemberList, cpt_member_list, GTK_TYPE_BOX)

static gboolean
may_manage (CptMemberList *self)
{
  return cpt_team_check_right (cpt_desk_get_team (self->desk), CPT_TEAM_RIGHT_MANAGE, NULL);
}

static void
saved_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;
  G_GNUC_UNUSED g_autoptr (GListModel) members = cpt_team_set_member_finish (result, &error);

  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND))
    cpt_error_set_detail (error, CPT_DETAIL_FIELD, "login");
  cpt_form_finish (form, error);
}

static gboolean
has_member (CptMemberList *self, const char *login)
{
  for (guint i = 0; self->members != NULL && i < g_list_model_get_n_items (self->members); i++)
    {
      g_autoptr (CptMember) member = g_list_model_get_item (self->members, i);

      if (cpt_record_is (member, "login", login))
        return TRUE;
    }
  return FALSE;
}

/* Adding a login again would change its role unawares. */
static void
submit_cb (CptMemberList *self, CptForm *form)
{
  CptMember *member = cpt_form_get_record (form);
  const char *login = cpt_record_get_text (member, "login");
  g_autoptr (GError) error = NULL;

  if (cpt_draft_get_original (cpt_form_get_draft (form)) != NULL || !has_member (self, login))
    {
      cpt_team_set_member_async (self->desk, login, cpt_member_get_role (member), saved_cb,
                                 g_object_ref (form));
      return;
    }
  cpt_fail (&error, CPT_ERROR_INVALID, _ ("This login is already a member."));
  cpt_error_set_detail (error, CPT_DETAIL_FIELD, "login");
  cpt_form_finish (form, error);
}

/* @member: (nullable): NULL for a new one. */
static void
present_form (CptMemberList *self, CptMember *member)
{
  CptForm *form = cpt_form_new_from_resource (CPT_RESOURCE ("team/member-form.ui"));
  g_autoptr (CptDraft) draft = member != NULL ? cpt_draft_new_for (member) : cpt_draft_new (CPT_TYPE_MEMBER);

  if (member != NULL)
    g_object_set (form, "title", cpt_record_get_text (member, "login"), "submit-label", _ ("_Save"), NULL);
  g_signal_connect_object (form, "submit", G_CALLBACK (submit_cb), self, G_CONNECT_SWAPPED);
  cpt_form_present (form, self, draft);
}

static CptMember *
get_member (GtkWidget *button)
{
  return cpt_detail_get_record (CPT_DETAIL (gtk_widget_get_ancestor (button, CPT_TYPE_DETAIL)));
}

static void
add_cb (CptMemberList *self)
{
  present_form (self, NULL);
}

static void
edit_cb (CptMemberList *self, GtkWidget *button)
{
  present_form (self, get_member (button));
}

static void
removed_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptMemberList) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) members = cpt_team_set_member_finish (result, &error);

  if (members == NULL)
    cpt_show_error (self, _ ("Removing the member did not end well"), error);
}

static void
removal_answered_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autofree char *login = user_data;

  if (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT)
    cpt_team_set_member_async (CPT_MEMBER_LIST (self)->desk, login, CPT_ROLE_NONE, removed_cb,
                               g_object_ref (self));
}

static void
remove_cb (CptMemberList *self, GtkWidget *button)
{
  CptMember *member = get_member (button);
  const CptQuestion question = {
    .heading = _ ("Remove this member?"),
    .body =
        _ ("They are shut out at once, and their open requests lapse. Their entries stay in the journal."),
    .accept = _ ("_Remove"),
    .destructive = TRUE,
    .profile = cpt_desk_get_profile (self->desk),
    .extra = cpt_summary_new (member, (const char *const[]){ "login", "role", NULL }),
  };

  cpt_ask_async (self, &question, removal_answered_cb, g_strdup (cpt_record_get_text (member, "login")));
}

static void
add_button (CptMemberList *self, GtkBuilder *builder, const char *id, const char *login, GCallback clicked)
{
  GtkWidget *button = GTK_WIDGET (gtk_builder_get_object (builder, id));
  g_autofree char *name = g_strdup_printf (_ ("%s: %s"), login, gtk_widget_get_tooltip_text (button));

  cpt_widget_set_name (button, name);
  g_object_bind_property (self->add_button, "sensitive", button, "sensitive", G_BINDING_SYNC_CREATE);
  g_signal_connect_object (button, "clicked", clicked, self, G_CONNECT_SWAPPED);
}

static void
add_row (CptMemberList *self, CptMember *member)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (CPT_RESOURCE ("team/member-row.ui"));
  CptDetail *row = CPT_DETAIL (gtk_builder_get_object (builder, "row"));
  const char *login = cpt_record_get_text (member, "login");

  cpt_detail_set_record (row, member);
  add_button (self, builder, "edit_button", login, G_CALLBACK (edit_cb));
  add_button (self, builder, "remove_button", login, G_CALLBACK (remove_cb));
  gtk_box_append (self->rows, GTK_WIDGET (row));
}

/* News comes twice, and new rows would take the focus away. */
static gboolean
is_shown (CptMemberList *self, GListModel *members)
{
  gboolean is_same =
      self->members != NULL && g_list_model_get_n_items (self->members) == g_list_model_get_n_items (members);

  for (guint i = 0; is_same && i < g_list_model_get_n_items (members); i++)
    {
      g_autoptr (CptMember) shown = g_list_model_get_item (self->members, i);
      g_autoptr (CptMember) member = g_list_model_get_item (members, i);

      is_same = cpt_record_equal (shown, member);
    }
  return is_same;
}

static void
fill (CptMemberList *self, GListModel *members)
{
  if (cpt_widget_holds_focus (self->rows))
    gtk_widget_grab_focus (self->add_button);
  g_set_object (&self->members, members);
  cpt_box_clear (self->rows);
  for (guint i = 0; i < g_list_model_get_n_items (members); i++)
    {
      g_autoptr (CptMember) member = g_list_model_get_item (members, i);

      add_row (self, member);
    }
}

static void
listed_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  CptMemberList *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) members = cpt_team_list_members_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  if (members != NULL && !is_shown (self, members))
    fill (self, members);
  if (members == NULL)
    cpt_panel_show_error (self->panel, error);
  else if (g_list_model_get_n_items (members) == 0)
    cpt_panel_show_message (self->panel, NULL, _ ("No member yet"),
                            _ ("Add each person’s login, and two supervisors at least."));
  else
    cpt_panel_show_content (self->panel);
}

static void
load (CptMemberList *self)
{
  gtk_widget_set_sensitive (self->add_button, may_manage (self));
  cpt_team_list_members_async (self->desk, cpt_cancellable_renew (&self->cancellable), listed_cb, self);
}

void
cpt_member_list_start (CptMemberList *self, CptDesk *desk)
{
  self->desk = g_object_ref (desk);
  cpt_desk_follow_news (desk, "members", G_CALLBACK (load), self);
  cpt_panel_show_loading (self->panel);
  load (self);
}

static void
cpt_member_list_dispose (GObject *object)
{
  cpt_cancellable_clear (&CPT_MEMBER_LIST (object)->cancellable);
  G_OBJECT_CLASS (cpt_member_list_parent_class)->dispose (object);
}

static void
cpt_member_list_finalize (GObject *object)
{
  g_clear_object (&CPT_MEMBER_LIST (object)->members);
  g_clear_object (&CPT_MEMBER_LIST (object)->desk);
  G_OBJECT_CLASS (cpt_member_list_parent_class)->finalize (object);
}

static void
cpt_member_list_class_init (CptMemberListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_member_list_dispose;
  G_OBJECT_CLASS (klass)->finalize = cpt_member_list_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("team/member-list.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptMemberList, add_button);
  gtk_widget_class_bind_template_child (widget_class, CptMemberList, panel);
  gtk_widget_class_bind_template_child (widget_class, CptMemberList, rows);
  gtk_widget_class_bind_template_callback (widget_class, add_cb);
  gtk_widget_class_bind_template_callback (widget_class, load);
}

static void
cpt_member_list_init (CptMemberList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
