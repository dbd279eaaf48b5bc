/* The customer’s timeline. What has arrived shows at once; a source that fails is named above it. */

#include <glib/gi18n.h>

#include "app/users/cpt-customer-event-list.h"
#include "app/users/cpt-customer-view.h"
#include "core/cpt-error.h"

G_DECLARE_FINAL_TYPE (CptCustomerHistory, cpt_customer_history, CPT, CUSTOMER_HISTORY, CptCustomerView)

struct _CptCustomerHistory
{
  CptCustomerView parent_instance;
  CptChooser *source;
  GtkWidget *spinner;
  GtkBox *failures;
  AdwBin *events;
  GtkWidget *empty;
  GtkWidget *more;
  CptExportButton *export_button;
};

G_DEFINE_FINAL_TYPE (CptCustomerHistory, cpt_customer_history, CPT_TYPE_CUSTOMER_VIEW)

static const CptChoice sources[] = {
  [CPT_CUSTOMER_PAYMENTS] = { "payments", NULL, N_ ("Payments") },
  [CPT_CUSTOMER_MOVEMENTS] = { "movements", NULL, N_ ("Bank movements") },
  [CPT_CUSTOMER_NOTES] = { "notes", NULL, N_ ("Notes") },
  [CPT_CUSTOMER_CASES] = { "cases", NULL, N_ ("Cases") },
  [CPT_CUSTOMER_JOURNAL] = { "journal", NULL, N_ ("Journal") },
  { NULL },
};

static const char *const gaps[] = {
  [CPT_CUSTOMER_PAYMENTS] = N_ ("Payments are missing from this list."),
  [CPT_CUSTOMER_MOVEMENTS] = N_ ("Bank movements are missing from this list."),
  [CPT_CUSTOMER_NOTES] = N_ ("Notes are missing from this list."),
  [CPT_CUSTOMER_CASES] = N_ ("Cases are missing from this list."),
  [CPT_CUSTOMER_JOURNAL] = N_ ("The journal is missing from this list."),
  [CPT_CUSTOMER_ACCOUNTS] = N_ ("Changes to accounts are missing from this list."),
  [CPT_CUSTOMER_LINK] = N_ ("Changes to the cardholder are missing from this list."),
};

static const char *
name_part (CptCustomerPart part)
{
  return part == CPT_CUSTOMER_ACCOUNTS ? _ ("Accounts")
         : part == CPT_CUSTOMER_LINK   ? _ ("Cardholder")
                                       : _ (sources[part].label);
}

/* Tells of part @first, and takes out of @errors the later ones that failed for the same cause. */
static void
add_failure (CptCustomerHistory *self, const GError **errors, CptCustomerPart first)
{
  g_autoptr (GError) named = g_error_copy (errors[first]);
  g_autoptr (GString) names = g_string_new (name_part (first));
  GtkWidget *bar = cpt_error_bar_new ();
  gboolean is_alone = TRUE;

  for (CptCustomerPart part = first + 1; part < G_N_ELEMENTS (gaps); part++)
    if (errors[part] != NULL && g_str_equal (errors[part]->message, named->message))
      {
        g_string_append_printf (names, ", %s", name_part (part));
        errors[part] = NULL;
        is_alone = FALSE;
      }

  /* Translators: %s is a list such as “Payments, Notes” */
  g_autofree char *several = g_strdup_printf (_ ("Missing from this list: %s."), names->str);
  g_prefix_error (&named, "%s ", is_alone ? _ (gaps[first]) : several);
  cpt_error_bar_show_error (CPT_ERROR_BAR (bar), named);
  gtk_box_append (self->failures, bar);
}

/* Returns: whether a source is still awaited. */
static gboolean
show_failures (CptCustomerHistory *self, CptCustomer *customer)
{
  const GError *errors[G_N_ELEMENTS (gaps)] = { NULL };
  gboolean is_awaited = FALSE;

  cpt_box_clear (self->failures);
  for (CptCustomerPart part = 0; part < G_N_ELEMENTS (gaps); part++)
    {
      const GError *error = cpt_customer_get_error (customer, part);

      if (gaps[part] == NULL || cpt_customer_get_items (customer, part) != NULL ||
          g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_SET_UP))
        continue;
      if (error == NULL || cpt_customer_is_loading (customer, part))
        is_awaited = TRUE;
      else
        errors[part] = error;
    }
  for (CptCustomerPart part = 0; part < G_N_ELEMENTS (gaps); part++)
    if (errors[part] != NULL)
      add_failure (self, errors, part);
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (self->failures)),
                          gtk_widget_get_first_child (GTK_WIDGET (self->failures)) != NULL);
  return is_awaited;
}

static void
update (CptCustomerView *view, CptCustomer *customer)
{
  CptCustomerHistory *self = CPT_CUSTOMER_HISTORY (view);
  const CptChoice *source = cpt_choice_find (sources, cpt_chooser_get_value (self->source));
  GtkWidget *list = adw_bin_get_child (self->events);
  gboolean is_awaited = show_failures (self, customer), has_more = FALSE;
  guint parts = source != NULL ? 1U << (source - sources) : G_MAXUINT;
  g_autoptr (GListModel) events = cpt_customer_dup_timeline (customer, parts, &has_more);
  g_autoptr (CptPagedList) whole = cpt_customer_list_whole_timeline (customer, parts);

  cpt_customer_event_list_show (list, events);
  /* Unlike a hidden one, it goes on holding the buttons apart. */
  gtk_widget_set_child_visible (self->spinner, is_awaited);
  gtk_widget_set_visible (self->empty, !is_awaited &&
                                           gtk_widget_get_first_child (GTK_WIDGET (self->failures)) == NULL &&
                                           g_list_model_get_n_items (events) == 0);
  gtk_widget_set_visible (self->more, has_more);
  cpt_export_button_offer (self->export_button, events, C_ ("user tab", "History"));
  cpt_export_button_set_rows (self->export_button, G_LIST_MODEL (whole), C_ ("user tab", "History"));
}

static void
source_chosen_cb (CptCustomerView *self)
{
  update (self, cpt_customer_view_get_customer (self));
}

static void
more_cb (CptCustomerView *self)
{
  cpt_customer_deepen (cpt_customer_view_get_customer (self));
  update (self, cpt_customer_view_get_customer (self));
}

static void
cpt_customer_history_class_init (CptCustomerHistoryClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_CUSTOMER_VIEW_CLASS (klass)->parts = (1U << G_N_ELEMENTS (gaps)) - 1;
  CPT_CUSTOMER_VIEW_CLASS (klass)->update = update;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/customer-history.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptCustomerHistory, source);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerHistory, spinner);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerHistory, failures);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerHistory, events);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerHistory, empty);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerHistory, more);
  gtk_widget_class_bind_template_child (widget_class, CptCustomerHistory, export_button);
  gtk_widget_class_bind_template_callback (widget_class, source_chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, more_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_customer_view_retry);
}

static void
cpt_customer_history_init (CptCustomerHistory *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_chooser_add_choices (self->source, sources);
  adw_bin_set_child (self->events, cpt_customer_event_list_new ());
}
