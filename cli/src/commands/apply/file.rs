//! Filtering one file, frame by frame.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result};

use super::enlargement::{Advisor, Grid};
use crate::console::Progress;
use crate::files::output;
use crate::filter::{FrameFilter, Settings, Spec};
use crate::picture::{MatteMaker, Pass, Picture, Raster, Reader, Writer};

/// What is done to every file.
pub struct Recipe<'a> {
    pub spec: &'a Spec,
    pub settings: Settings,
    pub grid: Option<Grid>,
}

impl Recipe<'_> {
    /// `progress` is shown the share of the frames that are done.
    pub fn apply(&self, input: &Path, output: &Path, mut progress: Option<Progress>) -> Result<()> {
        let filter = self.spec.open(&self.settings)?;
        let reader = Reader::open(input, |size| match self.grid {
            Some(grid) => filter.check_size(grid.native_size(size.as_input()?)?),
            None => filter.check_size(size),
        })?;
        output::make_folder(output::folder_of(output))?;
        let mut writer = Writer::new(output, reader.header())?;
        let (frames, mut mattes) = (writer.frames(), MatteMaker::new(reader.header(), output));
        if frames > 1 && filter.is_temporal() {
            mattes.expect_blended_frames();
        }
        let mut filters = Filters { recipe: self, colours: filter, passes: HashMap::new() };
        let mut advisor =
            Advisor::for_filter(self.spec, &self.settings).filter(|_| self.grid.is_none());

        for (number, picture) in (1..=frames).zip(reader) {
            let mut picture = picture?;
            if let Some(grid) = self.grid {
                picture = grid.reduce(&picture)?;
            }
            let is_sample = advisor.as_mut().is_some_and(|advisor| advisor.watch(&picture));
            MatteMaker::prepare(&mut picture);
            let raster = filters.run(&picture, &mut mattes, number == frames);
            let mut raster =
                raster.with_context(|| format!("cannot filter {}", input.display()))?;
            writer.write(&mut raster, picture.seconds)?;
            if let Some(advisor) = advisor.as_mut().filter(|_| is_sample) {
                advisor.keep(picture);
            }
            if let Some(progress) = progress.as_mut().filter(|_| frames > 1) {
                progress.show(number as f64 / frames as f64);
            }
        }
        drop((filters, progress));
        advisor.map_or(Ok(()), |advisor| advisor.finish(input, self.spec, &self.settings))?;
        writer.finish()
    }
}

/// The filter that is open for one file. Only one instance at a time holds an output.
struct Filters<'a> {
    recipe: &'a Recipe<'a>,
    colours: Box<dyn FrameFilter>,
    /// Transparency takes several passes, and a temporal filter must see each as a sequence of its
    /// own. So it has an instance for each.
    passes: HashMap<Pass, Box<dyn FrameFilter>>,
}

impl Filters<'_> {
    fn run(
        &mut self,
        picture: &Picture,
        mattes: &mut MatteMaker,
        is_last: bool,
    ) -> Result<Raster<'_>> {
        let matte = mattes.make(picture, |pass, frame, take| {
            if pass != Pass::White && !self.colours.is_temporal() {
                return take(self.colours.process(frame)?);
            }
            self.colours.free_buffers();
            let mut filter = match self.passes.remove(&pass) {
                Some(filter) => filter,
                None => self.recipe.spec.open(&self.recipe.settings)?,
            };
            take(filter.process(frame)?)?;
            if pass != Pass::White && !is_last {
                filter.free_buffers();
                self.passes.insert(pass, filter);
            }
            Ok(())
        })?;
        Ok(Raster::new(self.colours.process(picture.colour.as_frame())?, matte))
    }
}
