/* Asks for the category, the reason or the note that a decision needs. */

#include <glib/gi18n.h>

#include "app/reconciliation/workbench/cpt-workbench-private.h"
#include "features/reconciliation/cpt-totals.h"

#define MAX_TEXT_LENGTH 1000

/* It keeps what it asked about: the lists behind it can move on. */
typedef struct
{
  CptPick *pick;
  CptActKind kind;
  CptChooser *category; /* (nullable) */
  GtkEditable *text;    /* (nullable) */
} Asking;

static void
answered_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptWorkbenchPage *page = CPT_WORKBENCH_PAGE (source);
  g_autofree Asking *self = user_data;
  g_autoptr (CptPick) pick = self->pick;
  g_autoptr (CptChooser) category = self->category;
  g_autoptr (GtkEditable) text = self->text;
  g_autofree char *reason = cpt_ask_dup_reason (result);
  CptAct act = cpt_pick_get_act (pick, self->kind);

  if (cpt_widget_is_dropped (page))
    return;
  act.category = category != NULL ? cpt_chooser_get_value (category) : NULL;
  act.text = text != NULL ? gtk_editable_get_text (text) : reason;
  if (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT)
    cpt_workbench_store (page, pick->board, &act, 1);
}

static void
allow_answer (GtkWidget *chooser)
{
  cpt_question_allow_accepting (chooser, cpt_chooser_get_value (CPT_CHOOSER (chooser)) != NULL);
}

static void
category_chosen_cb (GtkWidget *chooser, GtkWidget *text)
{
  allow_answer (chooser);
  gtk_widget_grab_focus (text);
}

/* @text: (nullable) */
static void
add_text (Asking *self, GtkBox *box, const char *label, const char *text)
{
  self->text =
      g_object_ref_sink (g_object_new (GTK_TYPE_ENTRY, "text", text != NULL ? text : "", "max-length",
                                       MAX_TEXT_LENGTH, "activates-default", TRUE, NULL));
  gtk_widget_add_css_class (GTK_WIDGET (self->text), "personal");
  cpt_widget_set_name (self->text, label);
  cpt_widget_save_on_ctrl_enter (self->text, "default.activate");
  gtk_box_append (box, cpt_label_new (label, NULL));
  gtk_box_append (box, GTK_WIDGET (self->text));
}

/* None is chosen beforehand: an adjustment is never a guess. */
static void
add_category (Asking *self, GtkBox *box, const char *kept)
{
  const GPtrArray *categories = cpt_board_get_terms (self->pick->board)->categories;

  self->category = g_object_ref_sink (g_object_new (CPT_TYPE_CHOOSER, "title", _ ("Category"), "placeholder",
                                                    _ ("Choose a category"), "margin-bottom", 6, NULL));
  for (guint i = 0; i < categories->len; i++)
    cpt_chooser_add (self->category, cpt_record_get_text (categories->pdata[i], "id"),
                     cpt_record_get_text (categories->pdata[i], "name"));
  gtk_box_append (box, GTK_WIDGET (self->category));
  add_text (self, box, _ ("Reason (optional, kept in the journal)"), kept);
  g_signal_connect_object (self->category, "chosen", G_CALLBACK (category_chosen_cb), self->text, 0);
}

/* @question: gets the words that are static. Returns: (transfer full): its heading. */
static char *
word_question (const Asking *self, CptQuestion *question)
{
  guint n = self->pick->items->len;
  g_autofree char *amount = cpt_totals_format (self->pick->differences);

  switch (self->kind)
    {
    case CPT_ACT_MATCH:
      question->body =
          _ ("The movements less the entries leave this difference. It is booked as an adjustment.");
      question->accept = _ ("_Match");
      return g_strdup_printf (_ ("Match with an adjustment of %s?"), amount);
    case CPT_ACT_EXPLAIN:
      question->body = _ ("For what has no entry in the books, such as fees or interest.");
      question->accept = _ ("_Explain");
      return g_strdup_printf (ngettext ("Explain %u movement of %s?", "Explain %u movements, %s in all?", n),
                              n, amount);
    case CPT_ACT_SET_ASIDE:
      question->body = _ ("What is set aside stays in view with its reason, and the rules leave it alone.");
      question->accept = _ ("_Set aside");
      question->reason_label = _ ("Reason");
      return g_strdup_printf (ngettext ("Set %u item aside?", "Set %u items aside?", n), n);
    case CPT_ACT_ANNOTATE:
    case CPT_ACT_UNDO:
    default:
      question->body = _ ("It replaces any earlier note. Leave it empty to remove that.");
      question->accept = _ ("_Save");
      return g_strdup_printf (ngettext ("Note on %u item", "Note on %u items", n), n);
    }
}

void
cpt_workbench_ask (CptWorkbenchPage *self, const CptPick *pick, CptActKind kind)
{
  Asking *asking = g_memdup2 (&(Asking){ cpt_pick_new (pick->board, pick->items), kind }, sizeof (Asking));
  const char *kept = cpt_get_kept_reason (self, cpt_workbench_name_act (kind));
  const CptItemNote *note =
      cpt_board_get_note (asking->pick->board, g_array_index (asking->pick->items, guint32, 0));
  CptQuestion question = { .enter_accepts = TRUE, .reason = kept };
  g_autofree char *heading = word_question (asking, &question);

  question.heading = heading;
  if (kind != CPT_ACT_SET_ASIDE)
    question.extra = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
  if (kind == CPT_ACT_ANNOTATE)
    add_text (asking, GTK_BOX (question.extra), _ ("Note"), kept != NULL || note == NULL ? kept : note->text);
  else if (kind != CPT_ACT_SET_ASIDE)
    add_category (asking, GTK_BOX (question.extra), kept);
  cpt_ask_async (self, &question, answered_cb, asking);
  if (asking->category != NULL)
    {
      allow_answer (GTK_WIDGET (asking->category));
      gtk_widget_grab_focus (cpt_chooser_get_button (asking->category));
    }
  else if (asking->text != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (asking->text));
}
