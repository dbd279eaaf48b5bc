#pragma once

#include "sandbox/sbx-service.h"

G_BEGIN_DECLS

extern const SbxService sbx_payments_service;

typedef enum
{
  SBX_PAYMENT_INITIAL,
  SBX_PAYMENT_APPROVED,
  SBX_PAYMENT_ACCEPTED,
  SBX_PAYMENT_SETTLED,
  SBX_PAYMENT_FAILED,
  SBX_PAYMENT_REJECTED,
  SBX_PAYMENT_CANCELED,
  SBX_PAYMENT_EXPIRED,
} SbxPaymentStatus;

/* What the payer's bank statement shows of a payment. */
typedef enum
{
  SBX_TRACE_NONE,
  SBX_TRACE_REFERENCED,
  SBX_TRACE_PLAIN,     /* without any reference */
  SBX_TRACE_NEAR_MISS, /* one cent more */
  SBX_TRACE_DELETED,   /* referenced, then deleted by the bank */
} SbxTrace;

typedef struct
{
  guint payer, payee; /* indexes in the world */
  gint64 cents;
  int days_ago;
  SbxPaymentStatus status;
  SbxTrace trace;
  const char *title, *message;
} SbxSeededPayment;

/* Ends with a row of no cents. */
extern const SbxSeededPayment sbx_seeded_payments[];

/* Both return (transfer full). */
char *sbx_seeded_payment_id (const SbxSeededPayment *payment);
char *sbx_payment_psp_reference (const char *id);

G_END_DECLS
