#include "base/compiler.h"
#include "fatpart.h"

const char *fatpart_version(void)
{
    return FP_VERSION;
}

const char *fatpart_status_text(fatpart_status status)
{
    static const char *const TEXTS[] = {
        [FATPART_OK] = "success",
        [FATPART_ERROR_ARGUMENT] = "invalid argument",
        [FATPART_ERROR_INPUT] = "malformed input",
        [FATPART_ERROR_MEMORY] = "out of memory",
        [FATPART_ERROR_LIMIT] = "limit exceeded",
        [FATPART_ERROR_PRECISION] = "beyond the precision of doubles",
        [FATPART_ERROR_CANCELLED] = "cancelled",
        [FATPART_ERROR_CAPACITY] = "array too short",
        [FATPART_ERROR_NOT_ULTRAMETRIC] = "not ultrametric",
        [FATPART_ERROR_AMBIGUOUS] = "ambiguous input",
        [FATPART_ERROR_IO] = "read or write failed",
    };
    return status >= 0 && (size_t)status < FP_COUNT_OF(TEXTS) ? TEXTS[status] : "unknown status";
}
