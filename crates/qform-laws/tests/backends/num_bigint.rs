//! The laws on the num-bigint backend.

qform_laws::backend_laws!(qform::NumBigInt);
