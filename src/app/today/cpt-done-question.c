#include "app/today/cpt-done-question.h"

#include <glib/gi18n.h>

#include "app/search/cpt-result-row.h"
#include "app/widgets/cpt-widgets.h"
#include "features/cases/cpt-case-input.h"
#include "features/inbox/cpt-line.h"

#define LONGEST_NOTE 500
#define NOTE_CHARACTERS 42

typedef struct
{
  GPtrArray *lines;
  gboolean closes_cases;
  const char *outcome; /* (nullable) */
  char *note;
} Answer;

static void
answer_free (gpointer data)
{
  Answer *answer = data;

  g_ptr_array_unref (answer->lines);
  g_free (answer->note);
  g_free (answer);
}

static void
chosen_cb (GtkCheckButton *button, GTask *task)
{
  if (gtk_check_button_get_active (button))
    ((Answer *) g_task_get_task_data (task))->outcome = g_object_get_data (G_OBJECT (button), "outcome");
}

static void
typed_cb (GtkEditable *entry, GTask *task)
{
  Answer *answer = g_task_get_task_data (task);

  g_free (answer->note);
  answer->note = g_strstrip (g_strdup (gtk_editable_get_text (entry)));
}

static gboolean
suits (const Answer *answer, const char *outcome)
{
  for (guint i = 0; answer->closes_cases && i < answer->lines->len; i++)
    {
      const CptLine *line = answer->lines->pdata[i];
      g_autoptr (CptCase) alike =
          g_object_new (CPT_TYPE_CASE, "kind", cpt_record_get_text (line->fact, "case-kind"), NULL);

      if (!cpt_case_suits_outcome (alike, outcome))
        return FALSE;
    }
  return TRUE;
}

static GtkWidget *
make_outcomes (GTask *task)
{
  const Answer *answer = g_task_get_task_data (task);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  for (const CptChoice *outcome = answer->closes_cases ? cpt_case_outcomes : cpt_mark_outcomes;
       outcome->word != NULL; outcome++)
    if (suits (answer, outcome->word))
      {
        GtkWidget *button =
            g_object_new (GTK_TYPE_CHECK_BUTTON, "label", cpt_translate (outcome->label), "group",
                          gtk_widget_get_first_child (box), "active", outcome->word == answer->outcome,
                          "accessible-role", GTK_ACCESSIBLE_ROLE_RADIO, NULL);

        g_object_set_data (G_OBJECT (button), "outcome", (gpointer) outcome->word);
        g_signal_connect_object (button, "toggled", G_CALLBACK (chosen_cb), task, 0);
        gtk_box_append (GTK_BOX (box), button);
      }
  return box;
}

/* The page behind the question may show another record than the line's. */
static GtkWidget *
make_summary (const CptLine *line)
{
  GtkWidget *row = cpt_result_row_new (line->result, NULL);
  GtkWidget *list =
      g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "can-focus", FALSE, NULL);

  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), FALSE);
  gtk_widget_add_css_class (list, "boxed-list");
  gtk_widget_add_css_class (list, "line-summary");
  gtk_list_box_append (GTK_LIST_BOX (list), row);
  return list;
}

/* Returns: (transfer floating): what the question holds. @first: (out) (transfer none): where to begin. */
static GtkWidget *
make_fields (GTask *task, GtkWidget **first)
{
  const Answer *answer = g_task_get_task_data (task);
  const char *name = answer->closes_cases ? C_ ("case", "Conclusion") : _ ("Comment (optional)");
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6), *outcomes = make_outcomes (task);
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "max-length", LONGEST_NOTE, "text", answer->note,
                                   "activates-default", TRUE, "width-chars", NOTE_CHARACTERS, NULL);

  *first = answer->outcome != NULL ? entry : gtk_widget_get_first_child (outcomes);
  gtk_widget_add_css_class (entry, "personal");
  cpt_widget_set_name (entry, name);
  cpt_widget_save_on_ctrl_enter (entry, "default.activate");
  g_signal_connect_object (entry, "changed", G_CALLBACK (typed_cb), task, 0);
  if (answer->lines->len == 1)
    gtk_box_append (GTK_BOX (box), make_summary (answer->lines->pdata[0]));
  gtk_box_append (GTK_BOX (box), outcomes);
  gtk_box_append (GTK_BOX (box), cpt_label_new (name, "form-label"));
  gtk_box_append (GTK_BOX (box), entry);
  if (!answer->closes_cases)
    {
      GtkWidget *hint = cpt_label_new (
          _ ("It stays in the journal, even after a closure, so leave personal details out. Card numbers are masked."),
          "item-subtitle");

      gtk_label_set_max_width_chars (GTK_LABEL (hint), 40);
      gtk_box_append (GTK_BOX (box), hint);
    }
  return box;
}

static void answered_cb (GObject *widget, GAsyncResult *result, gpointer task);

/* @task: (transfer full) */
static void
ask (GTask *task, const char *body)
{
  const Answer *answer = g_task_get_task_data (task);
  guint n = answer->lines->len;
  g_autofree char *heading =
      answer->closes_cases ? g_strdup_printf (ngettext ("Close %u case?", "Close %u cases?", n), n)
                           : g_strdup_printf (ngettext ("Mark %u line done?", "Mark %u lines done?", n), n);
  GtkWidget *first;
  const CptQuestion question = { heading, body,
                                 answer->closes_cases ? C_ ("a case", "C_lose") : _ ("_Mark done"),
                                 .enter_accepts = TRUE, .extra = make_fields (task, &first) };

  cpt_ask_async (g_task_get_source_object (task), &question, answered_cb, task);
  gtk_widget_grab_focus (first);
}

static void
answered_cb (GObject *widget, GAsyncResult *result, gpointer task)
{
  const Answer *answer = g_task_get_task_data (task);
  gboolean is_accepted = cpt_ask_finish (result) == CPT_ANSWER_ACCEPT;

  if (is_accepted && answer->closes_cases && (answer->outcome == NULL || *answer->note == '\0'))
    {
      ask (task, _ ("Choose the outcome, and write the conclusion."));
      return;
    }
  g_task_return_boolean (task, is_accepted);
  g_object_unref (task);
}

void
cpt_ask_outcome_async (gpointer widget, GPtrArray *lines, const char *note, GAsyncReadyCallback callback,
                       gpointer user_data)
{
  GTask *task = g_task_new (widget, NULL, callback, user_data);
  Answer answer = { g_ptr_array_ref (lines), TRUE, NULL, g_strdup (note != NULL ? note : "") };

  for (guint i = 0; i < lines->len; i++)
    answer.closes_cases &= cpt_line_is_case (lines->pdata[i]);
  /* A case's outcome goes into the reports, so none is chosen for the agent. */
  if (!answer.closes_cases)
    answer.outcome = cpt_mark_outcomes[0].word;
  g_task_set_source_tag (task, cpt_ask_outcome_async);
  g_task_set_task_data (task, g_memdup2 (&answer, sizeof answer), answer_free);
  ask (task, answer.closes_cases ? NULL : _ ("A line comes back only if the fact behind it changes."));
}

const char *
cpt_ask_outcome_finish (GAsyncResult *result, char **note)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_ask_outcome_async), NULL);

  const Answer *answer = g_task_get_task_data (G_TASK (result));
  *note = g_strdup (answer->note);
  return g_task_propagate_boolean (G_TASK (result), NULL) ? answer->outcome : NULL;
}
