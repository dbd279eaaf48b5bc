#pragma once

#include <glib.h>

/* Input past these is refused by name. Sizes are after decompression. */
#define CPT_MAX_REPLY_SIZE ((gsize) 32 << 20)
#define CPT_MAX_FILE_SIZE ((gsize) 1 << 30)
#define CPT_MAX_CALLBACK_SIZE ((gsize) 1 << 20)
#define CPT_MAX_IMAGE_SIZE ((gsize) 8 << 20)
#define CPT_MAX_ATTACHMENT_SIZE ((gsize) 25 << 20)
#define CPT_MAX_DEPTH 64
#define CPT_MAX_TABLE_ROWS 200000
#define CPT_MAX_BANK_TABLE_ROWS 2000000
#define CPT_MAX_BOOK_ROWS 2000000
