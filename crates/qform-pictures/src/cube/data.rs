//! What the picture shows, free of the backend.

use alloc::string::String;

pub(super) struct Sliced {
    /// The front face row by row, and then the back face.
    pub(super) entries: [String; 8],
    /// The rows of each Mᵢ and Nᵢ.
    pub(super) faces: [[[[String; 2]; 2]; 2]; 3],
    pub(super) forms: [String; 3],
    pub(super) discriminant: String,
}
