//! The top level of `retrocut`.

use retrocut::*;

use super::*;

const _: fn() = || {
    traits!(Band: Send);
    function!(Band::render(Band) -> ());

    traits!(Chain: Clone, Debug, Default, Display, FromStr, Send, Sync);
    function!(Chain::reference(&Chain, Frame, Size) -> Result<FrameBuf>);
    let _: usize = Chain::MAX_STAGES;
    function!(Chain::stages(&Chain) -> &[Stage]);
    function!(Chain::set(&mut Chain, &str, &str) -> Result<()>);
    items::<(&'static str, String)>(any::<&Chain>().settings());
    function!(Chain::output_size(&Chain, Size) -> Result<Size>);
    function!(Chain::has_scaler(&Chain) -> bool);

    traits!(Renderer: Debug, Send);
    function!(Renderer::new(&Chain) -> Result<Renderer>);
    function!(Renderer::with_instruction_set(&Chain, InstructionSet) -> Renderer);
    function!(Renderer::chain(&Renderer) -> &Chain);
    function!(Renderer::instruction_set(&Renderer) -> InstructionSet);
    function!(Renderer::apply(&mut Renderer, Frame) -> Result<FrameBuf>);
    function!(Renderer::render(&mut Renderer, Frame, FrameMut) -> Result<()>);
    function!(Renderer::useful_bands(&Renderer, Size) -> usize);
    let _: Result<()> = any::<&mut Renderer>()
        .bands(any::<Frame>(), any::<FrameMut>(), any::<usize>())
        .map(items::<Band>);

    traits!(Stage: Clone, Debug, Send, Sync);
    function!(Stage::name(&Stage) -> &'static str);
    function!(Stage::filter(&Stage) -> &'static Filter);
    items::<(&'static Parameter, f32)>(any::<&Stage>().values());

    traits!(Error: Clone, Debug, Display, PartialEq, Send, Sync, std::error::Error);
    let _ = |value: Error| match value {
        Error::Size { width, height, limit, .. } => {
            is::<(u64, u64, &'static str)>((width, height, limit))
        }
        Error::Stride { stride, row, .. } => is::<(usize, usize)>((stride, row)),
        Error::Buffer { size, actual, needed, .. } => {
            is::<(Size, usize, usize)>((size, actual, needed))
        }
        Error::Value { key, value, allowed, .. } => {
            is::<(String, String, String)>((key, value, allowed))
        }
        Error::Unknown { what, name, known, .. } => {
            is::<(String, String, Vec<&'static str>)>((what, name, known))
        }
        Error::Unsupported { stage, place, reason } => {
            is::<(&'static str, &'static str, &'static str)>((stage, place, reason))
        }
        Error::NoVulkan(a) => is::<String>(a),
        Error::DeviceLost => {}
        Error::Vulkan { action, reason } => is::<(&'static str, String)>((action, reason)),
        Error::Null(a) => is::<&'static str>(a),
        Error::Internal => {}
        _ => {}
    };

    let _: std::result::Result<(), Error> = Result::<()>::Ok(());

    traits!(Placement: Clone, Copy, Debug, PartialEq, Send, Sync);
    function!(Placement::at(f64, f64) -> Placement);
    function!(Placement::scaled(Placement, f64, f64) -> Placement);
    function!(Placement::rotated(Placement, f64) -> Placement);
    function!(Placement::opacity(Placement, f64) -> Placement);
    function!(Placement::shift(Placement, u32) -> Placement);
    function!(Placement::random_shift(Placement, u64) -> Placement);

    traits!(Sprite: Clone, Copy, Send, Sync);
    function!(Sprite::new(Frame, Transparency) -> Sprite);
    function!(Sprite::draw(&Sprite, &mut FrameMut, Placement) -> ());

    traits!(Transparency: Clone, Copy, Debug, PartialEq, Send, Sync);
    let _ = |value: Transparency| match value {
        Transparency::Opaque => {}
        Transparency::Key(a) => is::<[u8; 3]>(a),
        Transparency::Alpha => {}
        _ => {}
    };

    traits!(Downsampled: Clone, Debug, Send, Sync);
    fields!(Downsampled {
        picture: FrameBuf,
        coefficients: Vec<f64>,
        align: &'static str,
        axes: Option<[[f64; 3]; 3]>,
        error: f64,
    } ..);
    function!(Downsampled::psnr(&Downsampled) -> f64);

    traits!(Downsampler: Clone, Debug, Default, Send, Sync);
    let _: &[Parameter] = Downsampler::PARAMETERS;
    function!(Downsampler::set(&mut Downsampler, &str, &str) -> Result<()>);
    function!(Downsampler::run(&Downsampler, Frame, &mut dyn FnMut(f64)) -> Result<Downsampled>);

    let _: &[&Filter] = FILTERS;

    traits!(Filter: Debug, Send, Sync);
    fields!(Filter {
        name: &'static str,
        summary: &'static str,
        credit: Option<&'static str>,
        parameters: &'static [Parameter],
        profiles: &'static [Profile],
    } ..);
    function!(Filter::is_scaler(&Filter) -> bool);
    items::<(&'static str, &'static str)>(any::<&Filter>().choices());

    traits!(Parameter: Debug, PartialEq, Send, Sync);
    fields!(Parameter {
        name: &'static str,
        summary: &'static str,
        kind: ParameterKind,
        default: f32,
    } ..);
    function!(Parameter::allowed(&Parameter) -> String);
    function!(Parameter::format(&Parameter, f32) -> String);

    traits!(ParameterKind: Debug, PartialEq, Send, Sync);
    let _ = |value: ParameterKind| match value {
        ParameterKind::Number { min, max, step } => is::<(f32, f32, f32)>((min, max, step)),
        ParameterKind::Switch => {}
        ParameterKind::Choice(a) => is::<&'static [&'static str]>(a),
        _ => {}
    };

    traits!(Profile: Debug, Send, Sync);
    fields!(Profile {
        name: &'static str,
        summary: &'static str,
        settings: &'static [(&'static str, &'static str)],
    } ..);

    traits!(Frame: Clone, Copy, Send, Sync);
    function!(Frame::new(&[u8], Size, usize, PixelFormat) -> Result<Frame>);
    function!(unsafe Frame::from_raw(*const u8, Size, usize, PixelFormat) -> Result<Frame>);
    function!(Frame::extent(Size, usize, PixelFormat) -> Result<usize>);
    function!(Frame::size(&Frame) -> Size);
    function!(Frame::stride(&Frame) -> usize);
    function!(Frame::format(&Frame) -> PixelFormat);
    function!(Frame::row(&Frame, u32) -> &[u8]);
    function!(Frame::rgb(&Frame, u32, u32) -> [u8; 3]);
    function!(Frame::to_rgb8(&Frame) -> Vec<u8>);

    traits!(FrameBuf: Clone, Debug, Eq, From<Frame<'static>>, PartialEq, Send, Sync);
    function!(FrameBuf::new(Size, PixelFormat) -> FrameBuf);
    function!(
        FrameBuf::from_fn(Size, PixelFormat, &mut dyn FnMut(u32, u32) -> [u8; 3]) -> FrameBuf
    );
    function!(FrameBuf::from_rgb8(&[u8], Size, PixelFormat) -> Result<FrameBuf>);
    function!(FrameBuf::reshape(&mut FrameBuf, Size, PixelFormat) -> ());
    function!(FrameBuf::copy_from(&mut FrameBuf, Frame) -> ());
    function!(FrameBuf::size(&FrameBuf) -> Size);
    function!(FrameBuf::format(&FrameBuf) -> PixelFormat);
    function!(FrameBuf::bytes(&FrameBuf) -> &[u8]);
    function!(FrameBuf::as_frame(&FrameBuf) -> Frame);
    function!(FrameBuf::as_frame_mut(&mut FrameBuf) -> FrameMut);

    traits!(FrameMut: Send, Sync);
    function!(FrameMut::new(&mut [u8], Size, usize, PixelFormat) -> Result<FrameMut>);
    function!(unsafe FrameMut::from_raw(*mut u8, Size, usize, PixelFormat) -> Result<FrameMut>);
    function!(FrameMut::size(&FrameMut) -> Size);
    function!(FrameMut::format(&FrameMut) -> PixelFormat);
    function!(FrameMut::row_mut(&mut FrameMut, u32) -> &mut [u8]);
    function!(FrameMut::set_rgb(&mut FrameMut, u32, u32, [u8; 3]) -> ());

    traits!(PixelFormat: Clone, Copy, Debug, Display, Eq, Hash, PartialEq, Send, Sync);
    let _ = |value: PixelFormat| match value {
        PixelFormat::Xrgb8888 => {}
        PixelFormat::Rgb565 => {}
        PixelFormat::Xrgb1555 => {}
    };
    let _: [PixelFormat; 3] = PixelFormat::ALL;
    function!(PixelFormat::bytes(PixelFormat) -> usize);
    function!(PixelFormat::unpack(PixelFormat, u32) -> [u8; 3]);
    function!(PixelFormat::pack(PixelFormat, [u8; 3]) -> u32);

    traits!(Size: Clone, Copy, Debug, Display, Eq, FromStr, Hash, PartialEq, Send, Sync);
    let _: u32 = Size::MAX_SIDE;
    let _: u32 = Size::MAX_INPUT_SIDE;
    function!(Size::new(u32, u32) -> Result<Size>);
    function!(Size::as_input(Size) -> Result<Size>);
    function!(Size::width(Size) -> u32);
    function!(Size::height(Size) -> u32);
    function!(Size::pixels(Size) -> usize);

    traits!(InstructionSet: Clone, Copy, Debug, Display, Eq, FromStr, Hash, PartialEq, Send, Sync);
    let _ = |value: InstructionSet| match value {
        InstructionSet::Scalar => {}
        InstructionSet::Sse4 => {}
        InstructionSet::Neon => {}
        InstructionSet::Avx2 => {}
        InstructionSet::Avx512 => {}
        _ => {}
    };
    items::<InstructionSet>(InstructionSet::available());
    function!(InstructionSet::detect() -> Result<InstructionSet>);
};
