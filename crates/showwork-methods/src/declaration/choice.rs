//! Options that are one word of several, as enums.

pub(crate) trait Choice: Copy + 'static {
    const KEY: &'static str;
    const WORDS: &'static [&'static str];
    const ALL: &'static [Self];
}

/// Declares an option and its words, the default first: `choice!(Form "form": Full "full", …)`.
/// `Form::OPTION` goes into a method's parameters, and `given.choice::<Form>()` reads it.
macro_rules! choice {
    ($visible:vis $name:ident $key:literal: $($variant:ident $word:literal),+ $(,)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $visible enum $name {
            $($variant),+
        }

        impl $name {
            $visible const OPTION: $crate::Parameter = $crate::Parameter::choice::<Self>();
        }

        impl $crate::declaration::Choice for $name {
            const KEY: &'static str = $key;
            const WORDS: &'static [&'static str] = &[$($word),+];
            const ALL: &'static [Self] = &[$(Self::$variant),+];
        }

        impl From<$name> for showwork_trace::PhraseArg {
            fn from(choice: $name) -> Self {
                <$name as $crate::declaration::Choice>::WORDS[choice as usize].into()
            }
        }
    };
}
