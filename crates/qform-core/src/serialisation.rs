//! Serde. An integer is a decimal string, a form is a tuple of three, and a matrix a list of rows. An element
//! is its reduced form, and a group its discriminant. Everything is checked on the way in.

use qform_arith::error::{brief, invalid};
use qform_arith::serialisation::Decimal;
use serde::de::{self, Deserializer};
use serde::{Deserialize, Serialize, Serializer};

use crate::{
    Class, ClassGroup, Form, Integer, NarrowClass, NarrowClassGroup, OrientedClass,
    OrientedClassGroup, Result,
};

/// Stores a type as another: `$store` makes that from a reference, and `$load` checks it.
macro_rules! stored_as {
    ($($type:ident as $stored:ty: |$this:ident| $store:expr, $load:expr;)*) => {$(
        impl<I: Integer> Serialize for $type<I> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $this = self;
                $store.serialize(serializer)
            }
        }

        impl<'de, I: Integer> Deserialize<'de> for $type<I> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let load: fn($stored) -> Result<Self> = $load;
                load(<$stored>::deserialize(deserializer)?).map_err(de::Error::custom)
            }
        }
    )*};
}

stored_as! {
    Form as [Decimal<I>; 3]: |form| form.coefficients.each_ref().map(Decimal),
        |stored| Ok(Form { coefficients: stored.map(|Decimal(n)| n) });
    ClassGroup as Decimal<I>: |group| Decimal(group.discriminant()),
        |Decimal(discriminant)| ClassGroup::new(discriminant);
    NarrowClassGroup as Decimal<I>: |group| Decimal(group.discriminant()),
        |Decimal(discriminant)| NarrowClassGroup::new(discriminant);
    Class as Form<I>: |class| class.form(),
        |form| ClassGroup::new(discriminant_of_reduced(&form)?)?.element(&form);
    NarrowClass as Form<I>: |class| class.representative(),
        |form| NarrowClassGroup::new(discriminant_of_reduced(&form)?)?.element(&form);
    OrientedClass as Form<I>: |class| class.to_form(),
        |form| OrientedClassGroup::new(ClassGroup::new(discriminant_of_reduced(&form)?)?).element(&form);
}

fn discriminant_of_reduced<I: Integer>(form: &Form<I>) -> Result<I> {
    if !form.is_reduced()? {
        let form = brief(form);
        return Err(invalid(format_args!("{form} is not reduced, as a stored element is")));
    }
    form.discriminant()
}
