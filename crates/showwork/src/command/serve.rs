//! `showwork serve`.

use std::net::{Ipv4Addr, TcpListener};

use clap::Args;
use showwork_course::Fault;
use showwork_render::Renderer;
use showwork_trace::{Count, Text, phrase};

use super::Done;
use super::options::Page;

/// Open the study pages, for this computer only
#[derive(Args)]
#[command(after_help = "Examples:
  showwork serve
  showwork serve --port 0 --lang ru")]
pub struct Serve {
    /// 0 takes any that is free
    #[arg(long, value_name = "N", default_value_t = 8080)]
    port: u16,
}

impl Serve {
    pub fn run(self, page: &Page, renderer: &Renderer) -> Done {
        if page.templates.is_some() {
            return Err(phrase!("command.serve-templates").into());
        }
        let failed = |error: std::io::Error| {
            Fault::Io(phrase!(
                "command.cannot-serve",
                port = Count(self.port.into()),
                error = Text(error.kind())
            ))
        };
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, self.port)).map_err(failed)?;
        let address = Text(format!("http://{}/", listener.local_addr().map_err(failed)?));
        page.print(format!("{}\n", renderer.say(&phrase!("command.serving", address))).as_bytes())?;
        Ok(showwork_web::serve(listener, renderer.language()).map_err(failed)?)
    }
}
