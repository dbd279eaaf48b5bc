#include "app/cases/cpt-customer-row.h"

#include <glib/gi18n.h>

#include "app/cases/cpt-search-list.h"

struct _CptCustomerRow
{
  GtkBox parent_instance;
  GtkWidget *button;
  GtkWidget *name;
  GtkWidget *id;
  GtkWidget *clear_button;
  GtkWidget *problem;

  CptUsersService *service;
  CptDraft *draft;
};

static void draft_view_init (CptDraftViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptCustomerRow, cpt_customer_row, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_DRAFT_VIEW, draft_view_init))

static void
update (CptCustomerRow *self)
{
  CptRecord *record = cpt_draft_get_record (self->draft);
  const char *id = cpt_record_get_text (record, "user-id"),
             *name = cpt_record_get_text (record, "customer-name");
  const CptProblem *problem = cpt_draft_get_problem (self->draft, "user-id");
  const char *shown = id == NULL ? _ ("Choose a customer…") : name != NULL ? name : id;

  cpt_label_show (self->name, shown);
  cpt_label_show (self->id, name != NULL ? id : NULL);
  cpt_label_show (self->problem, problem != NULL ? problem->message : NULL);
  cpt_widget_set_class (self->name, "personal", id != NULL);
  cpt_widget_set_class (self, "refused", problem != NULL);
  gtk_widget_set_visible (self->clear_button, id != NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  problem != NULL ? problem->message : shown, -1);
}

/* @user: (nullable) */
static void
picked_cb (CptCustomerRow *self, CptUser *user)
{
  const char *id = user != NULL ? cpt_record_get_text (user, "id") : NULL;
  gboolean is_named = user != NULL && !cpt_record_is (user, "name", id);

  cpt_draft_set_text (self->draft, "customer-name", is_named ? cpt_record_get_text (user, "name") : NULL);
  cpt_draft_set_text (self->draft, "user-id", id);
  if (user != NULL)
    cpt_draft_check_field (self->draft, "user-id");
}

static void
clear_cb (CptCustomerRow *self)
{
  gtk_widget_grab_focus (self->button);
  picked_cb (self, NULL);
}

static void
search_cb (CptCustomerRow *self, const char *text, CptSearchList *search)
{
  g_autoptr (CptUserQuery) query = cpt_user_query_new (text);
  g_autoptr (CptPagedList) users = cpt_users_service_list (self->service, query);
  g_autoptr (CptUser) typed = *text != '\0' ? g_object_new (CPT_TYPE_USER, "app-user-id", text, NULL) : NULL;
  g_autofree char *label = g_strdup_printf (_ ("Use “%s” as the user id"), text);

  cpt_search_list_set_fallback (search, label, typed);
  cpt_search_list_set_rows (search, G_LIST_MODEL (users));
}

static void
choose_cb (CptCustomerRow *self)
{
  CptSearchList *search = cpt_search_list_new (_ ("Name, e-mail, phone or id"));
  CptRecordList *list = cpt_search_list_get_list (search);

  g_object_set (list, "title", _ ("Users"), NULL);
  cpt_record_list_add_column (list, CPT_TYPE_USER, "name", NULL, CPT_COLUMN_EXPAND);
  cpt_record_list_add_column (list, CPT_TYPE_USER, "birth-date", NULL, CPT_COLUMN_PLAIN);
  cpt_record_list_add_column (list, CPT_TYPE_USER, "id", NULL, CPT_COLUMN_EXPAND);
  g_signal_connect_object (search, "search", G_CALLBACK (search_cb), self, G_CONNECT_SWAPPED);
  cpt_search_list_search (search);
  g_signal_connect_object (cpt_record_picker_present (self, _ ("Choose a customer"), GTK_WIDGET (search)),
                           "picked", G_CALLBACK (picked_cb), self, G_CONNECT_SWAPPED);
}

void
cpt_customer_row_set_service (CptCustomerRow *self, CptUsersService *service)
{
  self->service = g_object_ref (service);
}

static void
set_draft (CptDraftView *view, CptDraft *draft)
{
  CptCustomerRow *self = CPT_CUSTOMER_ROW (view);

  self->draft = g_object_ref (draft);
  g_signal_connect_object (draft, "changed::user-id", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (draft, "changed::customer-name", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (draft, "problem-changed::user-id", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
}

static const char *
get_field (CptDraftView *view)
{
  return "user-id";
}

static void
draft_view_init (CptDraftViewInterface *iface)
{
  iface->set_draft = set_draft;
  iface->get_field = get_field;
}

static gboolean
cpt_customer_row_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (CPT_CUSTOMER_ROW (widget)->button);
}

static void
cpt_customer_row_finalize (GObject *object)
{
  g_clear_object (&CPT_CUSTOMER_ROW (object)->draft);
  g_clear_object (&CPT_CUSTOMER_ROW (object)->service);
  G_OBJECT_CLASS (cpt_customer_row_parent_class)->finalize (object);
}

static void
cpt_customer_row_class_init (CptCustomerRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_customer_row_finalize;
  widget_class->grab_focus = cpt_customer_row_grab_focus;
  gtk_widget_class_set_css_name (widget_class, "formrow");
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cases/customer-row.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptCustomerRow, button);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerRow, name);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerRow, id);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerRow, clear_button);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerRow, problem);
  gtk_widget_class_bind_template_callback (widget_class, choose_cb);
  gtk_widget_class_bind_template_callback (widget_class, clear_cb);
}

static void
cpt_customer_row_init (CptCustomerRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
