#include "app/cases/cpt-customer-row.h"

#include <glib/gi18n.h>

#include "app/cases/cpt-search-list.h"
#include "core/cpt-text.h"
#include "services/cpt-services.h"
#include "services/users/cpt-users-service.h"

enum
{
  PROP_FIELD = 1,
  PROP_NAME_FIELD,
  PROP_TITLE,
  PROP_TYPED_ROWS
};

struct _CptCustomerRow
{
  GtkBox parent_instance;
  GtkLabel *title;
  GtkWidget *button;
  GtkToggleButton *type_button;
  GtkWidget *name;
  GtkWidget *id;
  GtkWidget *clear_button;
  GtkWidget *problem;

  char *field;
  char *name_field;
  GtkWidget *typed_rows; /* (nullable) */
  CptDraft *draft;
};

static void draft_view_init (CptDraftViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptCustomerRow, cpt_customer_row, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_DRAFT_VIEW, draft_view_init))

static void
update (CptCustomerRow *self)
{
  CptRecord *record = cpt_draft_get_record (self->draft);
  const char *id = cpt_record_get_text (record, self->field),
             *name = cpt_record_get_text (record, self->name_field);
  const CptProblem *problem = cpt_draft_get_problem (self->draft, self->field);
  const char *shown = id == NULL ? _ ("Choose a customer…") : name != NULL ? name : id;

  cpt_label_show (self->name, shown);
  cpt_label_show (self->id, name != NULL ? id : NULL);
  cpt_label_show (self->problem, problem != NULL && !gtk_toggle_button_get_active (self->type_button)
                                     ? problem->message
                                     : NULL);
  cpt_widget_set_class (self->name, "personal", id != NULL);
  cpt_widget_set_class (self, "refused", problem != NULL);
  gtk_widget_set_visible (self->clear_button, id != NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  problem != NULL ? problem->message : shown, -1);
  /* An id that was given alone needs its name. */
  if (self->typed_rows != NULL && id != NULL && cpt_draft_get_problem (self->draft, self->name_field) != NULL)
    gtk_toggle_button_set_active (self->type_button, TRUE);
}

/* @user: (nullable) */
static void
picked_cb (CptCustomerRow *self, CptUser *user)
{
  const char *id = user != NULL ? cpt_record_get_text (user, "id") : NULL;
  gboolean is_named = user != NULL && !cpt_record_is (user, "name", id);

  cpt_draft_set_text (self->draft, self->name_field, is_named ? cpt_record_get_text (user, "name") : NULL);
  cpt_draft_set_text (self->draft, self->field, id);
  if (user != NULL)
    cpt_draft_check_field (self->draft, self->field);
  if (user != NULL && self->typed_rows != NULL)
    cpt_draft_check_field (self->draft, self->name_field);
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
  g_autoptr (CptPagedList) users =
      cpt_users_service_list (cpt_widget_get_client (self, CPT_SERVICE_USERS), query);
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

static void
type_toggled_cb (CptCustomerRow *self)
{
  gtk_widget_set_visible (self->typed_rows, gtk_toggle_button_get_active (self->type_button));
  update (self);
}

static void
set_draft (CptDraftView *view, CptDraft *draft)
{
  CptCustomerRow *self = CPT_CUSTOMER_ROW (view);
  CptDesk *desk = cpt_widget_get_desk (self);

  self->draft = g_object_ref (draft);
  gtk_widget_set_visible (GTK_WIDGET (self), cpt_draft_is_writable (draft, self->field));
  g_signal_connect_object (draft, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (draft, "problem-changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  if (self->typed_rows != NULL && !cpt_desk_has_service (desk, CPT_SERVICE_USERS))
    gtk_toggle_button_set_active (self->type_button, cpt_draft_is_writable (draft, self->field));
  update (self);
}

static const char *
get_field (CptDraftView *view)
{
  return CPT_CUSTOMER_ROW (view)->field;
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
cpt_customer_row_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CptCustomerRow *self = CPT_CUSTOMER_ROW (object);

  if (id == PROP_TYPED_ROWS)
    {
      self->typed_rows = g_value_get_object (value);
      gtk_widget_set_visible (GTK_WIDGET (self->type_button), TRUE);
    }
  else if (id == PROP_TITLE)
    {
      gtk_label_set_text (self->title, g_value_get_string (value));
      cpt_widget_set_name (self->button, g_value_get_string (value));
    }
  else
    cpt_text_replace (id == PROP_FIELD ? &self->field : &self->name_field, g_value_get_string (value));
}

static void
cpt_customer_row_finalize (GObject *object)
{
  g_clear_object (&CPT_CUSTOMER_ROW (object)->draft);
  g_free (CPT_CUSTOMER_ROW (object)->field);
  g_free (CPT_CUSTOMER_ROW (object)->name_field);
  G_OBJECT_CLASS (cpt_customer_row_parent_class)->finalize (object);
}

static void
cpt_customer_row_class_init (CptCustomerRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_customer_row_finalize;
  G_OBJECT_CLASS (klass)->set_property = cpt_customer_row_set_property;
  cpt_class_add_text_settings (G_OBJECT_CLASS (klass), PROP_FIELD, "field", "name-field", "title", NULL);
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_TYPED_ROWS,
      g_param_spec_object ("typed-rows", NULL, NULL, GTK_TYPE_WIDGET, CPT_PARAM_SETTING));
  widget_class->grab_focus = cpt_customer_row_grab_focus;
  gtk_widget_class_set_css_name (widget_class, "formrow");
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cases/customer-row.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptCustomerRow, title);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerRow, button);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerRow, type_button);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerRow, name);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerRow, id);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerRow, clear_button);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerRow, problem);
  gtk_widget_class_bind_template_callback (widget_class, choose_cb);
  gtk_widget_class_bind_template_callback (widget_class, clear_cb);
  gtk_widget_class_bind_template_callback (widget_class, type_toggled_cb);
}

static void
cpt_customer_row_init (CptCustomerRow *self)
{
  self->field = g_strdup ("user-id");
  self->name_field = g_strdup ("customer-name");
  gtk_widget_init_template (GTK_WIDGET (self));
}
