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

/* Returns: (transfer full): the operations in @array, read by the codes of @channel. */
GListModel *cpt_user_operations_from_json (CptUserChannel channel, JsonNode *array);

G_END_DECLS
