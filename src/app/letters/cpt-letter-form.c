/* Choosing the letter, without ever losing what was typed. */

#include "app/cases/cpt-case-reason-form.h"
#include "app/letters/cpt-letter-form-private.h"
#include "core/cpt-error.h"
#include "features/letters/cpt-letter-words.h"

G_DEFINE_FINAL_TYPE (CptLetterForm, cpt_letter_form, CPT_TYPE_FORM)

/* Returns: (transfer full): "final-reply upheld". */
static char *
dup_choice (CptLetter *letter)
{
  return g_strjoin (" ", cpt_record_get_text (letter, "kind"), cpt_record_get_text (letter, "variant"), NULL);
}

/* Returns: (transfer full) (nullable) */
static CptLetter *
parse_choice (const char *language, const char *choice)
{
  g_auto (GStrv) words = g_strsplit (choice != NULL ? choice : "", " ", 2);

  if (cpt_choice_find (cpt_letter_kinds, words[0]) == NULL ||
      cpt_choice_find (cpt_letter_languages, language) == NULL)
    return NULL;
  return g_object_new (CPT_TYPE_LETTER, "language", language, "kind", words[0], "variant", words[1], NULL);
}

static gboolean
is_edited (CptLetterForm *self)
{
  return !cpt_record_field_equal (cpt_form_get_record (self), self->composed, "text") ||
         !cpt_record_field_equal (cpt_form_get_record (self), self->composed, "subject");
}

static void
show_choice (CptLetterForm *self)
{
  g_autofree char *chosen = dup_choice (self->composed);
  g_autofree char *chosen_label = cpt_letter_describe (self->composed, self->facts);
  gboolean is_offered = FALSE;

  cpt_chooser_clear (self->choice);
  for (guint i = 0; i < self->offers->len; i++)
    {
      g_autofree char *choice = dup_choice (self->offers->pdata[i]);
      g_autofree char *label = cpt_letter_describe (self->offers->pdata[i], self->facts);

      cpt_chooser_add (self->choice, choice, label);
      is_offered |= g_str_equal (choice, chosen);
    }
  if (!is_offered)
    cpt_chooser_add (self->choice, chosen, chosen_label);
  cpt_chooser_set_value (self->choice, chosen);
  cpt_chooser_set_value (self->language, cpt_record_get_text (self->composed, "language"));
}

/* Kept input must come back under the letter that it was typed for, which may no longer be the likeliest.
 * Returns: (transfer full) */
static char *
dup_basis (CptLetterForm *self)
{
  g_autofree char *choice = dup_choice (self->composed);

  return g_strjoin (":", cpt_record_get_text (self->composed, "language"), choice, NULL);
}

static void
record_basis (CptLetterForm *self)
{
  g_autofree char *basis = dup_basis (self);

  cpt_record_set_text (cpt_form_get_record (self), "basis", basis);
}

void
cpt_letter_form_mark_kept (CptLetterForm *self)
{
  cpt_record_set_text (cpt_form_get_record (self), "basis", NULL);
  cpt_draft_mark_pristine (cpt_form_get_draft (CPT_FORM (self)));
}

/* @error: (nullable): why @letter has no words. */
static void
show_letter (CptLetterForm *self, CptLetter *letter, const GError *error)
{
  static const char *const taken[] = { "kind", "variant", "language", "subject", "text" };
  CptDraft *draft = cpt_form_get_draft (CPT_FORM (self));
  g_autofree char *warnings = g_strstrip (
      g_strjoin ("\n", self->facts->warnings->str, cpt_letter_get_caution (letter, self->facts), NULL));

  g_set_object (&self->composed, letter);
  self->is_filling = TRUE;
  for (guint i = 0; i < G_N_ELEMENTS (taken); i++)
    cpt_record_set_value (cpt_draft_get_record (draft), taken[i], cpt_record_get_value (letter, taken[i]));
  self->is_filling = FALSE;
  if (cpt_draft_is_changed (draft, "recipient") || cpt_draft_is_changed (draft, "email"))
    record_basis (self);
  else
    cpt_letter_form_mark_kept (self);
  show_choice (self);
  if (error != NULL)
    cpt_error_bar_show_error (self->notice, error);
  else
    cpt_error_bar_show_warning (self->notice, *warnings != '\0' ? warnings : NULL);
}

static void
compose_and_show (CptLetterForm *self, CptLetter *letter)
{
  g_autoptr (GError) error = NULL;

  cpt_letter_compose (letter, self->facts, NULL, &error);
  show_letter (self, letter, error);
}

static void
draft_changed_cb (CptLetterForm *self, const char *field)
{
  const char *basis = cpt_record_get_text (cpt_form_get_record (self), "basis");
  g_autofree char *shown = dup_basis (self);

  if (self->is_filling)
    return;
  if (!g_str_equal (field, "basis"))
    record_basis (self);
  else if (basis != NULL && !g_str_equal (basis, shown))
    {
      g_auto (GStrv) parts = g_strsplit (basis, ":", 2);
      g_autoptr (CptLetter) earlier = parse_choice (parts[0], parts[1]);

      if (earlier != NULL)
        compose_and_show (self, earlier);
    }
}

/* Typing then takes the place of the gap. */
static void
go_to_text (CptLetterForm *self)
{
  GtkTextIter start, gap_start, gap_end;

  gtk_widget_grab_focus (self->text_row);

  GtkWidget *view = gtk_window_get_focus (GTK_WINDOW (self));
  if (!GTK_IS_TEXT_VIEW (view))
    return;

  GtkTextBuffer *buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (view));
  gtk_text_buffer_get_start_iter (buffer, &start);
  if (gtk_text_iter_forward_search (&start, cpt_letter_get_gap (cpt_letter_get_language (self->composed)), 0,
                                    &gap_start, &gap_end, NULL))
    gtk_text_buffer_select_range (buffer, &gap_start, &gap_end);
  else
    gtk_text_buffer_place_cursor (buffer, &start);
}

static void
replace_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptLetter) letter = user_data;

  if (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT && gtk_widget_get_visible (GTK_WIDGET (source)))
    {
      show_letter (CPT_LETTER_FORM (source), letter, NULL);
      go_to_text (CPT_LETTER_FORM (source));
    }
}

static void
switch_to (CptLetterForm *self, CptLetter *letter)
{
  g_autoptr (GError) error = NULL;
  const CptQuestion question = {
    .heading = _ ("Replace the text that you edited?"),
    .body = _ ("Another letter, or another language, starts again from its template."),
    .accept = _ ("_Replace"),
    .destructive = TRUE,
  };

  cpt_letter_compose (letter, self->facts, NULL, &error);
  if (!is_edited (self))
    {
      show_letter (self, letter, error);
      go_to_text (self);
    }
  else if (error != NULL)
    cpt_error_bar_show_error (self->notice, error);
  else
    cpt_ask_async (self, &question, replace_cb, g_object_ref (letter));
}

/* The letter is written from the case as it then stands, so it can promise no other day. */
static void
extend_first (CptLetterForm *self, CptLetter *letter)
{
  g_set_object (&self->wanted, letter);
  g_signal_connect_object (cpt_case_reason_form_present (self->opener, self->facts->file, CPT_CASE_EXTEND),
                           "discarded", G_CALLBACK (cpt_letter_form_load), self, G_CONNECT_SWAPPED);
}

static void
chosen_cb (CptLetterForm *self)
{
  g_autoptr (CptLetter) letter =
      parse_choice (cpt_chooser_get_value (self->language), cpt_chooser_get_value (self->choice));
  g_autofree char *shown = dup_choice (self->composed);
  gboolean is_same = g_str_equal (shown, cpt_chooser_get_value (self->choice)) &&
                     cpt_record_field_equal (letter, self->composed, "language");

  cpt_chooser_set_value (self->choice, shown);
  cpt_chooser_set_value (self->language, cpt_record_get_text (self->composed, "language"));
  if (cpt_letter_awaits_extension (letter, self->facts))
    extend_first (self, letter);
  else if (!is_same)
    switch_to (self, letter);
}

static void
start (CptLetterForm *self)
{
  CptDraft *draft = cpt_form_get_draft (CPT_FORM (self));
  g_autofree char *key =
      g_strconcat ("letter/", self->case_id != NULL ? self->case_id : self->payment_id, NULL);
  g_autofree char *whereabouts =
      self->facts->file != NULL
          ? g_strdup_printf (_ ("A copy stays on the case %s. Sending the letter is up to you."),
                             cpt_record_get_text (self->facts->file, "id"))
          : g_strdup (_ ("This payment has no open case, so no copy is kept."));

  gtk_label_set_text (self->whereabouts, whereabouts);
  cpt_letter_address (cpt_draft_get_record (draft), self->facts);
  cpt_draft_mark_pristine (draft);
  compose_and_show (self, self->offers->pdata[0]);
  g_signal_connect_object (draft, "changed", G_CALLBACK (draft_changed_cb), self, G_CONNECT_SWAPPED);
  cpt_form_keep_input (CPT_FORM (self), key, self->facts->user_id);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "form.submit", TRUE);
  cpt_panel_show_content (self->panel);
  go_to_text (self);
}

static void
loaded_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  CptLetterForm *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptLetterFacts) facts = cpt_letter_facts_read_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  if (facts == NULL)
    {
      if (self->composed == NULL)
        cpt_panel_show_error (self->panel, error);
      else
        cpt_error_bar_show_error (self->notice, error);
      return;
    }

  g_autoptr (CptLetter) wanted = g_steal_pointer (&self->wanted);
  g_set_object (&self->facts, facts);
  g_clear_pointer (&self->offers, g_ptr_array_unref);
  self->offers = cpt_letters_offer (facts);
  if (self->composed == NULL && self->offers->len > 0)
    start (self);
  else if (self->composed == NULL)
    cpt_panel_show_message (
        self->panel, "dialog-information-symbolic", _ ("No letter fits"),
        facts->warnings->len > 0
            ? facts->warnings->str
            : _ ("A letter can be written only once the payment is settled or has failed."));
  else if (wanted != NULL && !cpt_letter_awaits_extension (wanted, facts))
    switch_to (self, wanted);
}

void
cpt_letter_form_load (CptLetterForm *self)
{
  if (self->composed == NULL)
    cpt_panel_show_loading (self->panel);
  cpt_letter_facts_read_async (cpt_form_get_desk (self), self->case_id, self->payment_id,
                               cpt_cancellable_renew (&self->reading), loaded_cb, self);
}

static gboolean
give_room (GtkWidget *widget, gpointer user_data)
{
  if (GTK_IS_SCROLLED_WINDOW (widget))
    gtk_widget_set_vexpand (widget, TRUE);
  return !GTK_IS_SCROLLED_WINDOW (widget);
}

void
cpt_letter_form_present (gpointer parent, const char *case_id, const char *payment_id)
{
  CptLetterForm *self = g_object_new (CPT_TYPE_LETTER_FORM, NULL);
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_LETTER);

  self->opener = g_object_ref (parent);
  self->case_id = g_strdup (case_id);
  self->payment_id = g_strdup (payment_id);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "form.submit", FALSE);
  cpt_form_present (CPT_FORM (self), parent, draft);
  cpt_widget_walk (self->text_row, give_room, NULL);
  cpt_widget_walk (self->recipient_row, give_room, NULL);
  cpt_letter_form_load (self);
}

static void
cpt_letter_form_unmap (GtkWidget *widget)
{
  cpt_cancellable_clear (&CPT_LETTER_FORM (widget)->reading);
  GTK_WIDGET_CLASS (cpt_letter_form_parent_class)->unmap (widget);
}

static void
cpt_letter_form_finalize (GObject *object)
{
  CptLetterForm *self = CPT_LETTER_FORM (object);

  cpt_cancellable_clear (&self->reading);
  g_clear_object (&self->opener);
  g_free (self->case_id);
  g_free (self->payment_id);
  g_clear_object (&self->facts);
  g_clear_pointer (&self->offers, g_ptr_array_unref);
  g_clear_object (&self->composed);
  g_clear_object (&self->wanted);
  g_clear_object (&self->file);
  g_free (self->outcome);
  G_OBJECT_CLASS (cpt_letter_form_parent_class)->finalize (object);
}

static void
cpt_letter_form_class_init (CptLetterFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_letter_form_finalize;
  widget_class->unmap = cpt_letter_form_unmap;
  cpt_letter_form_install_issuing (CPT_FORM_CLASS (klass));
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("letters/form.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptLetterForm, panel);
  gtk_widget_class_bind_template_child (widget_class, CptLetterForm, choice);
  gtk_widget_class_bind_template_child (widget_class, CptLetterForm, language);
  gtk_widget_class_bind_template_child (widget_class, CptLetterForm, notice);
  gtk_widget_class_bind_template_child (widget_class, CptLetterForm, text_row);
  gtk_widget_class_bind_template_child (widget_class, CptLetterForm, recipient_row);
  gtk_widget_class_bind_template_child (widget_class, CptLetterForm, whereabouts);
  gtk_widget_class_bind_template_callback (widget_class, chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_letter_form_load);
}

static void
cpt_letter_form_init (CptLetterForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_chooser_add_choices (self->language, cpt_letter_languages);
  g_signal_connect (self, "discarded", G_CALLBACK (cpt_letter_form_offer_closing), NULL);
}
