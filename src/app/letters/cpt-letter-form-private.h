#pragma once

#include "app/letters/cpt-letter-form.h"
#include "app/widgets/cpt-widgets.h"
#include "features/letters/cpt-letter-rules.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_LETTER_AS_PDF,
  CPT_LETTER_AS_COPY,
  CPT_LETTER_AS_MAIL,
} CptLetterWay;

struct _CptLetterForm
{
  CptForm parent_instance;
  CptPanel *panel;
  CptChooser *choice;
  CptChooser *language;
  CptErrorBar *notice;
  GtkWidget *text_row;
  GtkWidget *recipient_row;
  GtkLabel *whereabouts;

  GtkWidget *opener;
  char *case_id, *payment_id; /* one is NULL */
  GCancellable *reading;
  CptLetterFacts *facts; /* NULL until they are read, as are the next two */
  GPtrArray *offers;
  CptLetter *composed; /* as its template gave it */
  CptLetter *wanted;   /* (nullable): while the agent answers a question about it */
  gboolean is_filling;

  CptLetterWay asked_way, way;
  GFile *file;   /* (nullable): where the PDF goes */
  char *outcome; /* (nullable): of the final reply that was issued */
};

/* Reads the facts, again if need be. What was typed stays. */
void cpt_letter_form_load (CptLetterForm *self);

/* The form may now be closed without a question. */
void cpt_letter_form_mark_kept (CptLetterForm *self);

/* cpt-letter-form-issuing.c */
void cpt_letter_form_install_issuing (CptFormClass *klass);
void cpt_letter_form_offer_closing (CptLetterForm *self);

G_END_DECLS
