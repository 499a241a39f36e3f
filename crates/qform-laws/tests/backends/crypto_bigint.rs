//! The laws on the crypto-bigint backend's variable-time integer.

qform_laws::backend_laws!(qform::CryptoInt256);
