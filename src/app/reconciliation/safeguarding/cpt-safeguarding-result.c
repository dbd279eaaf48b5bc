#include "app/reconciliation/safeguarding/cpt-safeguarding-result.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"

struct _CptSafeguardingResult
{
  CptDetail parent_instance;
  GtkWidget *verdict;
  GtkImage *icon;
  GtkLabel *headline, *when;
  CptErrorBar *delays;
};

G_DEFINE_FINAL_TYPE (CptSafeguardingResult, cpt_safeguarding_result, CPT_TYPE_DETAIL)

void
cpt_safeguarding_result_show (CptSafeguardingResult *self, CptSafeguardingCheck *check, gboolean is_latest)
{
  gboolean is_short = cpt_safeguarding_check_is_short (check);
  g_autofree char *amount =
      cpt_format_money (cpt_record_get_money (check, is_short ? "shortfall" : "difference"));
  g_autofree char *headline =
      g_strdup_printf (is_short ? _ ("Shortfall of %s") : _ ("Covered, with %s to spare"), amount);
  g_autofree char *time = cpt_record_format (check, cpt_record_has (check, "id") ? "checked-at" : "ended-at");
  g_autofree char *when = g_strdup_printf (!is_latest                     ? _ ("Earlier check, on %s")
                                           : cpt_record_has (check, "id") ? _ ("Latest check, on %s")
                                                                          : _ ("Checked on %s, and not kept"),
                                           time);
  g_autofree char *delays = cpt_safeguarding_check_explain_delays (check);
  gboolean is_sure = !is_short && delays == NULL;

  cpt_detail_set_record (CPT_DETAIL (self), check);
  gtk_label_set_text (self->headline, headline);
  gtk_label_set_text (self->when, when);
  gtk_image_set_from_icon_name (self->icon, is_short  ? "dialog-error-symbolic"
                                            : is_sure ? "object-select-symbolic"
                                                      : "dialog-warning-symbolic");
  cpt_widget_set_class (self->verdict, "tone-neutral", !is_latest);
  cpt_widget_set_class (self->verdict, "tone-danger", is_latest && is_short);
  cpt_widget_set_class (self->verdict, "tone-warning", is_latest && !is_short && !is_sure);
  cpt_widget_set_class (self->verdict, "tone-success", is_latest && is_sure);
  cpt_error_bar_show_warning (self->delays, delays);
}

static void
cpt_safeguarding_result_class_init (CptSafeguardingResultClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("reconciliation/safeguarding-result.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingResult, verdict);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingResult, icon);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingResult, headline);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingResult, when);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingResult, delays);
}

static void
cpt_safeguarding_result_init (CptSafeguardingResult *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
