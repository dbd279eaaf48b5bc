#include "app/statements/cpt-month-chooser.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/widgets/cpt-widgets.h"

#define N_MONTHS 25

struct _CptMonthChooser
{
  AdwBin parent_instance;
  CptChooser *chooser; /* its values are "FROM/TO" */
  GPtrArray *values;
  CptDate month; /* the first day of the one that it calls this month */
};

static guint chosen_signal;

G_DEFINE_FINAL_TYPE (CptMonthChooser, cpt_month_chooser, ADW_TYPE_BIN)

static char *
make_value (CptDate from, CptDate to)
{
  return g_strdup_printf ("%u/%u", from, to);
}

static void
add_months (CptMonthChooser *self, CptDate first, int n_months, const char *label)
{
  char *value = make_value (first, cpt_date_add_days (cpt_date_add_months (first, n_months), -1));

  cpt_chooser_add (self->chooser, value, label);
  g_ptr_array_add (self->values, value);
}

/* French and Spanish give a month no capital, but the other choices start with one. */
static char *
name_month (CptDate date)
{
  g_autofree char *name = cpt_format_date_as (date, "LLLL y");
  GString *text = g_string_new (g_utf8_next_char (name));

  return g_string_free (g_string_prepend_unichar (text, g_unichar_totitle (g_utf8_get_char (name))), FALSE);
}

/* The window may stay open into another month. */
static void
update_choices (CptMonthChooser *self)
{
  CptDate today = cpt_date_today (), year = cpt_date_make (cpt_date_year (today), 1, 1);
  CptDate month = cpt_date_make (cpt_date_year (today), cpt_date_month (today), 1);

  if (month == self->month)
    return;
  self->month = month;
  cpt_chooser_clear (self->chooser);
  g_ptr_array_set_size (self->values, 0);
  add_months (self, month, 1, _ ("This month"));
  add_months (self, cpt_date_add_months (month, -1), 1, _ ("Last month"));
  add_months (self, year, 12, _ ("This year"));
  add_months (self, cpt_date_add_months (year, -12), 12, _ ("Last year"));
  for (int back = 2; back < N_MONTHS; back++)
    {
      g_autofree char *name = name_month (cpt_date_add_months (month, -back));

      add_months (self, cpt_date_add_months (month, -back), 1, name);
    }
}

gboolean
cpt_month_chooser_get_days (CptMonthChooser *self, CptDate *from, CptDate *to)
{
  const char *value = cpt_chooser_get_value (self->chooser);

  *from = value != NULL ? g_ascii_strtoull (value, NULL, 10) : 0;
  *to = value != NULL ? g_ascii_strtoull (strchr (value, '/') + 1, NULL, 10) : 0;
  return value != NULL;
}

void
cpt_month_chooser_set_days (CptMonthChooser *self, CptDate from, CptDate to)
{
  g_autofree char *value = make_value (from, to);

  update_choices (self);
  cpt_chooser_set_value (self->chooser,
                         g_ptr_array_find_with_equal_func (self->values, value, g_str_equal, NULL) ? value
                                                                                                   : NULL);
}

static void
chosen_cb (CptMonthChooser *self)
{
  g_signal_emit (self, chosen_signal, 0);
}

static void
cpt_month_chooser_finalize (GObject *object)
{
  g_ptr_array_unref (CPT_MONTH_CHOOSER (object)->values);
  G_OBJECT_CLASS (cpt_month_chooser_parent_class)->finalize (object);
}

static void
cpt_month_chooser_class_init (CptMonthChooserClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_month_chooser_finalize;
  chosen_signal =
      g_signal_new ("chosen", CPT_TYPE_MONTH_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_month_chooser_init (CptMonthChooser *self)
{
  self->values = g_ptr_array_new_with_free_func (g_free);
  self->chooser = g_object_new (CPT_TYPE_CHOOSER, "title", _ ("Period"), "placeholder", _ ("Period"),
                                "none-label", _ ("Any date"), NULL);
  update_choices (self);
  g_signal_connect_swapped (self->chooser, "chosen", G_CALLBACK (chosen_cb), self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->chooser));
}
