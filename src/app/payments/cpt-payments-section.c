#include <glib/gi18n.h>

#include "app/payments/cpt-payment-detail.h"
#include "app/payments/cpt-payment-dialogs.h"
#include "app/shell/cpt-sections.h"
#include "app/widgets/cpt-change-lock.h"
#include "core/cpt-text.h"
#include "desk/cpt-team.h"
#include "features/customer/cpt-payment-customers.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/payments/cpt-payment-codes.h"
#include "services/payments/cpt-payment-watch.h"

#define OPEN "open"

#define CPT_TYPE_PAYMENTS_SECTION (cpt_payments_section_get_type ())
G_DECLARE_FINAL_TYPE (CptPaymentsSection, cpt_payments_section, CPT, PAYMENTS_SECTION, CptSection)

struct _CptPaymentsSection
{
  CptSection parent_instance;
  CptSplit *split;
  GtkWidget *search;
  CptChooser *status;
  CptChooser *direction;
  CptPeriodChooser *period;
  CptRecordList *list;
  CptPaymentDetail *detail;
};

G_DEFINE_FINAL_TYPE (CptPaymentsSection, cpt_payments_section, CPT_TYPE_SECTION)

static void
reload (CptPaymentsSection *self)
{
  const char *status = cpt_chooser_get_value (self->status);
  CptPaymentFilter filter = {
    .status = g_strcmp0 (status, OPEN) != 0 ? status : NULL,
    .only_open = g_strcmp0 (status, OPEN) == 0,
    .direction = cpt_chooser_get_value (self->direction),
    .text = gtk_editable_get_text (GTK_EDITABLE (self->search)),
  };
  gboolean has_period = cpt_period_chooser_get_days (self->period, &filter.from, &filter.to);
  g_autoptr (CptPagedList) payments =
      cpt_followed_payments_list (cpt_followed_payments_get (cpt_section_get_desk (self)), &filter);

  cpt_record_list_set_model (self->list, G_LIST_MODEL (payments),
                             has_period || status != NULL || filter.direction != NULL ||
                                 !cpt_text_is_empty (filter.text));
}

static void
payment_changed_cb (CptPaymentsSection *self, CptPayment *payment)
{
  CptPagedList *payments = CPT_PAGED_LIST (cpt_record_list_get_model (self->list));
  CptPayment *row = cpt_paged_list_lookup (payments, cpt_record_get_text (payment, "id"));

  if (row != NULL)
    cpt_record_update (row, payment);
  if (row == NULL || cpt_chooser_get_value (self->status) != NULL)
    cpt_section_catch_up_soon (self);
}

static void
cpt_payments_section_open (CptSection *section, const char *id)
{
  CptPaymentsSection *self = CPT_PAYMENTS_SECTION (section);
  g_autofree char *normal = cpt_payment_normalize_id (id);

  cpt_section_set_id (self, normal);
  cpt_record_list_highlight (self->list, "id", normal);
  cpt_payment_detail_show (self->detail, normal);
  cpt_split_show (self->split, normal);
}

static void
selected_cb (CptSection *section, CptPayment *payment)
{
  cpt_payments_section_open (section, cpt_record_get_text (payment, "id"));
}

static char *
locate_cb (CptRecordList *list, CptRecord *row)
{
  return g_strconcat ("payments/", cpt_record_get_text (row, "id"), NULL);
}

static void
erased (CptSection *section)
{
  reload (CPT_PAYMENTS_SECTION (section));
  cpt_payment_detail_show_stored (CPT_PAYMENTS_SECTION (section)->detail);
}

static void
cpt_payments_section_start (CptSection *section)
{
  CptPaymentsSection *self = CPT_PAYMENTS_SECTION (section);
  CptDesk *desk = cpt_section_get_desk (self);

  g_signal_connect_object (cpt_followed_payments_get (desk), "changed", G_CALLBACK (payment_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_followed_payments_get (desk), "named", G_CALLBACK (cpt_section_catch_up_soon),
                           self, G_CONNECT_SWAPPED);
  cpt_desk_follow_news (desk, "missed", G_CALLBACK (cpt_section_catch_up_soon), self);
  cpt_section_follow_erasures (self, erased);
  cpt_payment_detail_start (self->detail, desk);
  reload (self);
}

static void
cpt_payments_section_refresh (CptSection *section)
{
  reload (CPT_PAYMENTS_SECTION (section));
  cpt_payment_detail_refresh (CPT_PAYMENTS_SECTION (section)->detail);
}

static void
cpt_payments_section_create (CptSection *section)
{
  cpt_order_form_present (section);
}

static void
cpt_payments_section_catch_up (CptSection *section)
{
  cpt_paged_list_refresh (CPT_PAGED_LIST (cpt_record_list_get_model (CPT_PAYMENTS_SECTION (section)->list)));
}

static void
cpt_payments_section_focus_filter (CptSection *section)
{
  gtk_widget_grab_focus (CPT_PAYMENTS_SECTION (section)->search);
}

static void
form_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptPaymentsSection *self = CPT_PAYMENTS_SECTION (widget);
  const char *filter = gtk_editable_get_text (GTK_EDITABLE (self->search));

  if (g_str_equal (name, "payments.new"))
    cpt_order_form_present (self);
  else if (g_str_equal (name, "payments.answer"))
    cpt_answer_form_present (self);
  else
    cpt_look_up_form_present (self, g_uuid_string_is_valid (filter) ? filter : NULL);
}

static void
cpt_payments_section_class_init (CptPaymentsSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  CptSectionClass *section_class = CPT_SECTION_CLASS (klass);

  section_class->start = cpt_payments_section_start;
  section_class->open = cpt_payments_section_open;
  section_class->refresh = cpt_payments_section_refresh;
  section_class->create = cpt_payments_section_create;
  section_class->catch_up = cpt_payments_section_catch_up;
  section_class->focus_filter = cpt_payments_section_focus_filter;
  gtk_widget_class_install_action (widget_class, "payments.new", NULL, form_action);
  gtk_widget_class_install_action (widget_class, "payments.answer", NULL, form_action);
  gtk_widget_class_install_action (widget_class, "payments.look-up", NULL, form_action);
  cpt_class_mark_changes (widget_class, "payments.new", "payments.answer", "payments.look-up", NULL);

  g_type_ensure (CPT_TYPE_PAYMENT_DETAIL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("payments/section.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptPaymentsSection, split);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentsSection, search);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentsSection, status);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentsSection, direction);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentsSection, period);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentsSection, list);
  gtk_widget_class_bind_template_child (widget_class, CptPaymentsSection, detail);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
  gtk_widget_class_bind_template_callback (widget_class, reload);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
}

static void
add_columns (CptRecordList *list)
{
  const CptColumnSpec columns[] = {
    { "date", _ ("Date"), .rank = 1 },
    { "parties", _ ("Customer"), CPT_COLUMN_EXPAND, .characters = 26 },
    { "title", NULL, CPT_COLUMN_PLAIN, CPT_RANK_ON_REQUEST, 10 },
    { "direction", .rank = 2 },
    { "payment-reference", .rank = 5, .characters = 24 },
    { "customer-id", .rank = CPT_RANK_ON_REQUEST },
    { "id", .rank = CPT_RANK_ON_REQUEST, .characters = 38 },
    { "updated-at", .rank = 3 },
    { "signed-amount", _ ("Amount") },
    { "status" },
    { "failure-code", .rank = 6 },
  };

  cpt_record_list_add_columns (list, CPT_TYPE_PAYMENT, columns, G_N_ELEMENTS (columns));
}

static void
cpt_payments_section_init (CptPaymentsSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_chooser_add (self->status, OPEN, _ ("In progress"));
  cpt_chooser_add_choices (self->status, cpt_payment_statuses);
  cpt_chooser_add_choices (self->direction, cpt_payment_directions);
  add_columns (self->list);
}

static void
failed_cb (GtkWidget *window, CptPayment *payment)
{
  g_autofree char *amount = cpt_record_format (payment, "amount");
  g_autofree char *cause = cpt_record_format (payment, "failure-name");
  /* Translators: an amount, then a whole sentence that gives the cause */
  g_autofree char *text = *amount != '\0' ? g_strdup_printf (_ ("A payment of %s failed. %s"), amount, cause)
                                          : g_strdup (_ ("A payment failed."));
  g_autofree char *location = g_strconcat ("payments/", cpt_record_get_text (payment, "id"), NULL);

  cpt_notify (window, g_strchomp (text), location);
}

static void
watch (GtkWidget *window, CptDesk *desk)
{
  g_signal_connect_object (cpt_payment_watch_get (desk), "failed", G_CALLBACK (failed_cb), window,
                           G_CONNECT_SWAPPED);
  cpt_payments_keep_customers_named (desk);
}

const CptSectionInfo cpt_payments_section_info = {
  .name = "payments",
  .label = N_ ("Payments"),
  .service = CPT_SERVICE_PAYMENTS,
  .get_type = cpt_payments_section_get_type,
  .watch = watch,
};
