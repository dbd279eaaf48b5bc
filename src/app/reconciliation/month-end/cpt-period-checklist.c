#include <glib/gi18n.h>

#include "app/reconciliation/month-end/cpt-period-widgets.h"
#include "app/widgets/cpt-widgets.h"

typedef enum
{
  CHECK_DAY,
  CHECK_STATEMENTS,
  CHECK_DIFFERENCE,
  N_CHECKS,
} Check;

static const char *const passed[N_CHECKS] = {
  [CHECK_DAY] = N_ ("The day has ended."),
  [CHECK_STATEMENTS] = N_ ("The bank’s statements chain and balance up to that day."),
  [CHECK_DIFFERENCE] = N_ ("The corrected balances agree."),
};

/* @tone: a style class. Returns: (transfer none) */
static GtkWidget *
add_line (GtkWidget *card, const char *icon, const char *tone, const char *text)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10), *label = cpt_label_new (text, NULL);
  GtkWidget *image = g_object_new (GTK_TYPE_IMAGE, "icon-name", icon, "accessible-role",
                                   GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);

  gtk_widget_add_css_class (image, tone);
  gtk_widget_set_hexpand (label, TRUE);
  gtk_box_append (GTK_BOX (line), image);
  gtk_box_append (GTK_BOX (line), label);
  gtk_box_append (GTK_BOX (card), line);
  return line;
}

/* Returns: (transfer none) */
static GtkWidget *
add_remedy (GtkWidget *line, const char *label, const char *action, GVariant *target)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "valign", GTK_ALIGN_CENTER,
                                    "action-target", target, "action-name", action, NULL);

  gtk_box_append (GTK_BOX (line), button);
  return button;
}

static Check
find_check (CptPeriodObstacle *obstacle)
{
  CptObstacleKind kind = cpt_record_get_choice (obstacle, "kind");

  return kind == CPT_OBSTACLE_NOT_ENDED    ? CHECK_DAY
         : kind == CPT_OBSTACLE_DIFFERENCE ? CHECK_DIFFERENCE
                                           : CHECK_STATEMENTS;
}

static void
add_obstacle (GtkWidget *card, CptPeriodReport *report, CptPeriodObstacle *obstacle)
{
  gboolean is_grave = cpt_record_get_choice (obstacle, "kind") == CPT_OBSTACLE_ALTERED;
  GtkWidget *line = add_line (card, is_grave ? "dialog-error-symbolic" : "dialog-warning-symbolic",
                              is_grave ? "error" : "warning", cpt_record_get_text (obstacle, "message"));
  g_autofree char *location =
      g_strconcat ("statements/account/", cpt_record_get_text (report, "account"), NULL);

  if (cpt_record_has (obstacle, "start"))
    add_remedy (line, _ ("Start on that day"), "month-end.start",
                g_variant_new_uint32 (cpt_record_get_date (obstacle, "start")));
  else if (find_check (obstacle) == CHECK_DIFFERENCE)
    add_remedy (line, _ ("Show the books"), "month-end.go", g_variant_new_string ("reconciliation/books"));
  else if (find_check (obstacle) == CHECK_STATEMENTS)
    add_remedy (line, _ ("Show the statements"), "month-end.go", g_variant_new_string (location));
}

static void
add_open_items (GtkWidget *card, CptPeriodReport *report)
{
  guint n_open = cpt_record_get_int (report, "open-count");
  g_autofree char *count = cpt_format_count (n_open);
  g_autofree char *text =
      g_strdup_printf (ngettext ("%s item is still open. Closing carries it forward.",
                                 "%s items are still open. Closing carries them forward.", n_open),
                       count);

  if (n_open > 0)
    add_remedy (add_line (card, "dialog-information-symbolic", "accent", text), _ ("Go to matching"),
                "month-end.go", g_variant_new_string ("reconciliation/workbench"));
}

static void
add_signatures (GtkWidget *card, CptAccountPeriod *period)
{
  g_autofree char *day = cpt_record_format (period, "to"), *time = cpt_record_format (period, "closed-at");
  const char *author = cpt_record_get_text (period, "prepared-by"),
             *reviewer = cpt_record_get_text (period, "reviewed-by");
  g_autofree char *text =
      /* Translators: a date; a date and a time; then logins */
      reviewer != NULL ? g_strdup_printf (_ ("Closed up to %s, on %s. Prepared by %s, and reviewed by %s."),
                                          day, time, author, reviewer)
                       : g_strdup_printf (_ ("Closed up to %s, on %s. Prepared by %s."), day, time, author);

  add_line (card, "changes-prevent-symbolic", "success", text);
}

GtkWidget *
cpt_period_checklist_new (CptPeriodReport *report)
{
  g_autoptr (GPtrArray) obstacles = cpt_record_list_to_array (cpt_record_get_list (report, "obstacles"));
  GtkWidget *card = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 10,
                                  "css-classes", (const char *[]){ "card", "report-table", NULL }, NULL);
  CptAccountPeriod *period = cpt_record_get_record (report, "period");

  for (Check check = 0; check < N_CHECKS; check++)
    {
      gboolean is_passed =
          period == NULL && (check != CHECK_DIFFERENCE || cpt_record_has (report, "difference"));

      for (guint i = 0; i < obstacles->len; i++)
        if (find_check (obstacles->pdata[i]) == check)
          {
            add_obstacle (card, report, obstacles->pdata[i]);
            is_passed = FALSE;
          }
      if (is_passed)
        add_line (card, "object-select-symbolic", "success", _ (passed[check]));
    }
  if (period != NULL)
    add_signatures (card, period);
  else
    add_open_items (card, report);
  return card;
}
