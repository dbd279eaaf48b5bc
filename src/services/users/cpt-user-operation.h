#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_USER_TRANSFERS,
  CPT_USER_CARD_OPERATIONS,
  CPT_N_USER_CHANNELS,
} CptUserChannel;

/* A transfer or a card operation. Its amount is signed. */
#define CPT_TYPE_USER_OPERATION (cpt_user_operation_get_type ())
CPT_DECLARE_RECORD (CptUserOperation, cpt_user_operation, USER_OPERATION)

typedef enum
{
  CPT_OPERATION_PENDING,
  CPT_OPERATION_DONE,
  CPT_OPERATION_REFUNDED,
  CPT_OPERATION_FAILED,
  CPT_OPERATION_AWAITING_VALIDATION,
  CPT_OPERATION_CANCELLED,
  CPT_OPERATION_AWAITING_REMITTANCE,
  CPT_OPERATION_EXPIRED,
  CPT_OPERATION_STATUS_OTHER, /* a word that this release does not know */
  CPT_OPERATION_STATUS_UNSET,
} CptOperationStatus;

CptOperationStatus cpt_user_operation_get_status (CptUserOperation *self);

/* Returns: (transfer full): the operations in @array, read by the codes of @channel. */
GListModel *cpt_user_operations_from_json (CptUserChannel channel, JsonNode *array);

G_END_DECLS
