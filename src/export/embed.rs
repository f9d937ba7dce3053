//! Snippets that put a scene into a course page, and the QR code that puts it on a phone.

use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::text::json::Json;
use crate::text::markup::escaped;

/// What a snippet is pasted into.
#[derive(Clone, Copy, PartialEq)]
pub enum Host {
    Html,
    Quarto,
    Jupyter,
}

impl Host {
    pub const ALL: [Self; 3] = [Self::Html, Self::Quarto, Self::Jupyter];

    pub fn name(self) -> &'static str {
        match self {
            Self::Html => "HTML",
            Self::Quarto => "Quarto",
            Self::Jupyter => "Jupyter",
        }
    }
}

/// In pixels. It fits a phone's screen, so that the picture can stay in view.
pub const LESSON_HEIGHT: u32 = 660;

/// A fixed height that shows everything at a typical page's width, for hosts that do not resize frames.
pub fn height(scene: &Scene) -> u32 {
    if scene.get(Key::Lesson).is_some() {
        LESSON_HEIGHT
    } else if Options::read(scene).0.controls.is_empty() {
        520
    } else {
        640
    }
}

/// `page` is the app's address, without a fragment.
pub fn snippet(host: Host, page: &str, scene: &Scene) -> String {
    let (address, height) = (format!("{page}#{}", scene.link()), height(scene));
    let title = scene.get(Key::Title).filter(|title| !title.trim().is_empty()).unwrap_or("Rejection Lab");
    // A line break or a backtick would end Quarto's raw block, and IFrame formats what it is given.
    let title =
        escaped(title).replace(['\n', '\r'], " ").replace('`', "&#96;").replace('{', "&#123;").replace('}', "&#125;");
    let extras = format!("title=\"{title}\" allow=\"clipboard-write; fullscreen\"");
    let frame = |more: &str| {
        format!(
            "<iframe src=\"{}\" width=\"100%\" height=\"{height}\" style=\"border:0\" {extras}{more}></iframe>",
            escaped(&address)
        )
    };
    match host {
        Host::Quarto => format!("```{{=html}}\n{}\n```", frame(" data-external=\"1\"")),
        Host::Jupyter => format!(
            "from IPython.display import IFrame\nIFrame({}, width=\"100%\", height={height}, extras=[{}])",
            Json::from(address).0,
            Json::from(extras).0
        ),
        Host::Html => frame(""),
    }
}

/// SVG markup. `None` if the address is too long for any QR code.
pub fn qr_code(address: &str) -> Option<String> {
    const QUIET: usize = 4;
    let code = qrcode::QrCode::with_error_correction_level(address, qrcode::EcLevel::L).ok()?;
    let (width, side) = (code.width(), code.width() + 2 * QUIET);
    let is_dark = |(_, colour): &(usize, qrcode::Color)| *colour == qrcode::Color::Dark;
    let path: String = code
        .into_colors()
        .into_iter()
        .enumerate()
        .filter(is_dark)
        .map(|(i, _)| format!("M{} {}h1v1h-1z", i % width + QUIET, i / width + QUIET))
        .collect();
    Some(format!(
        "<svg viewBox=\"0 0 {side} {side}\" role=\"img\" aria-label=\"QR code of the link\" shape-rendering=\"crispEdges\"><path fill=\"#fff\" d=\"M0 0h{side}v{side}H0z\"/><path d=\"{path}\"/></svg>"
    ))
}

/// Whether only this computer, or its own network, can open the address.
pub fn is_local(address: &str) -> bool {
    let Some((_, rest)) = address.split_once("://").filter(|(scheme, _)| scheme.starts_with("http")) else {
        return true;
    };
    let authority = rest.split(['/', '#', '?']).next().unwrap_or_default();
    let host = authority.split(':').next().unwrap_or_default();
    let is_private =
        host.parse::<std::net::Ipv4Addr>().is_ok_and(|ip| ip.is_loopback() || ip.is_private() || ip.is_unspecified());
    is_private
        || authority.starts_with("[::1]")
        || host.rsplit('.').next().is_some_and(|last| ["localhost", "local"].contains(&last))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_that_students_cannot_open_is_known() {
        for address in [
            "file:///lab.html",
            "http://localhost:8080/",
            "http://127.0.0.2/#f=x",
            "http://[::1]:80/",
            "http://192.168.1.4/lab/",
        ] {
            assert!(is_local(address), "{address}");
        }
        assert!(!is_local("https://example.org/localhost/#title=//127.0.0.1"));
    }

    #[test]
    fn a_hostile_title_stays_inside_its_attribute() {
        let scene = Scene::default().with(&[(Key::Title, Some("\"><script>\n```{x}")), (Key::F, Some("x<1\"'"))]);
        for host in Host::ALL {
            let snippet = snippet(host, "https://example.org/lab/", &scene);
            assert!(!snippet.contains("<script") && !snippet.contains("{x}") && !snippet.contains("x<1"), "{snippet}");
            assert_eq!(snippet.matches("```").count(), if host == Host::Quarto { 2 } else { 0 });
        }
    }
}
