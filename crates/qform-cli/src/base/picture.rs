//! The option `--svg`.

use std::path::PathBuf;

use clap::Args;
use qform::pictures::Picture;
use qform_files::{Existing, OutputFile, Readers};

use super::answer::{Answer, Outcome};
use super::context::Context;
use super::failure::Failure;
use super::paths::Role;

#[derive(Args)]
pub(crate) struct Svg {
    /// Also draw a picture, into this file
    #[arg(long, value_name = "FILE", value_parser = Role::Written.parser())]
    svg: Option<PathBuf>,
}

impl Svg {
    pub(crate) fn is_wanted(&self) -> bool {
        self.svg.is_some()
    }

    /// Draws and writes the picture, if one is wanted, and says what it leaves out.
    pub(crate) fn write(
        &self,
        context: &Context,
        draw: &dyn Fn() -> qform::Result<Picture>,
    ) -> Result<(), Failure> {
        let Some(path) = &self.svg else { return Ok(()) };
        let file = OutputFile::new(path, Existing::ReplacePicture, Readers::Anyone)?;
        let picture = draw()?;
        context.report_writing(file.write_all(picture.svg().as_bytes()));
        if let Some(omission) = picture.omission() {
            context.note(&format!("in the picture: {omission}"));
        }
        Ok(())
    }

    /// The outcome if the list of forms is beyond a limit. A picture is still an answer.
    pub(crate) fn without_forms(&self, failure: Failure, context: &Context) -> Outcome {
        if !self.is_wanted() {
            return Err(failure);
        }
        Ok(Answer::default().and_if_known("forms", Err(context.advise(failure).to_string())))
    }
}
