//! What to do with each answer to a request, and what to tell the user when it fails.

use std::time::{Duration, SystemTime};

use thiserror::Error;
use url::Url;

use crate::limits;
use crate::text::shown;

/// How often a request may be sent again.
#[derive(Debug, Clone, Copy)]
pub struct Patience {
    pub retries: u32,
    pub redirects: u32,
}

impl Default for Patience {
    fn default() -> Self {
        Self { retries: 3, redirects: limits::REDIRECTS }
    }
}

/// Each message is the cause, then the fix.
#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub enum FetchError {
    #[error("the server wants credentials (401). Set them with: bundle config set --global {0}/ USER:PASSWORD")]
    Unauthorized(String),
    #[error(
        "the server refused access ({1}). Check the credentials, and set them with: bundle config set --global {0}/ USER:PASSWORD"
    )]
    Forbidden(String, u16),
    #[error("the server answered {0} on each try ({1} in all). Try again later")]
    Busy(u16, u32),
    #[error("the server answered {0} and asks to wait {1} seconds (Retry-After). Try again then")]
    Wait(u16, u64),
    #[error("the server answered {0}. Check that the URL is that of a gem source")]
    Status(u16),
    #[error("the server redirects from https to plain http, which is refused. Ask its operator to redirect to https")]
    Downgrade,
    #[error("the server redirects to an invalid location. Tell its operator")]
    Location,
    #[error("the server redirects more than {0} times. Tell its operator")]
    Redirects(u32),
    #[error("the connection was refused. Check the host and port, and that the server is running")]
    Refused,
    #[error("the host cannot be reached ({0}). Check its spelling, your network and your proxy settings")]
    Unreachable(String),
    #[error("the request timed out. Try again, or allow more seconds with NAMESPACED_GEM_TIMEOUT")]
    Timeout,
    #[error(
        "the TLS certificate or handshake was not accepted ({0}). For a private CA, point SSL_CERT_FILE or :ssl_ca_cert: in .gemrc at its certificate"
    )]
    Certificate(String),
    #[error("the download was cut short or garbled ({0}). Try again")]
    Cut(String),
    #[error("the file is larger than the limit of {} MiB. Tell the server's operator", .0 >> 20)]
    TooLarge(usize),
}

impl FetchError {
    /// Goes by the name of a Ruby exception's class, because RubyGems vendors these in some releases and not in others.
    /// `answered` is whether the response had begun.
    pub fn of_exception(class: &str, message: &str, answered: bool) -> Self {
        const UNREACHABLE: [&str; 9] = [
            "Socket",
            "UNREACH",
            "NOTAVAIL",
            "DOWN",
            "HTTPClientException",
            "HTTPFatalError",
            "URI",
            "Persistent",
            "Gem::Exception",
        ];
        // OpenSSL gives the state of the handshake before the cause.
        let cause = message.rsplit_once("state=").and_then(|(_, rest)| rest.split_once(": "));
        let detail = shown(cause.map_or(message, |(_, cause)| cause));
        match class {
            _ if message.to_ascii_lowercase().contains("connection refused") => Self::Refused,
            _ if class.contains("Timeout") || class.contains("ETIMEDOUT") => Self::Timeout,
            _ if class.starts_with("OpenSSL") && !answered => Self::Certificate(detail),
            _ if !class.starts_with("OpenSSL") && UNREACHABLE.iter().any(|part| class.contains(part)) => {
                Self::Unreachable(detail)
            }
            _ => Self::Cut(detail),
        }
    }
}

/// How far a download has come, for a terminal.
pub fn progress(received: u64, size: Option<u64>) -> String {
    match size {
        Some(size @ 1..) => format!("{} of {} KiB ({}%)", received / 1024, size / 1024, received * 100 / size),
        _ => format!("{} KiB", received / 1024),
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Step {
    Done,
    /// The one definite "not here".
    Missing,
    /// Send the next request after this pause.
    Again(Duration),
}

/// One file's requests: the first, then any redirects and retries.
#[derive(Debug)]
pub struct Fetch {
    source: String,
    first: Url,
    current: Url,
    has_credentials: bool,
    patience: Patience,
    tries: u32,
    redirects: u32,
}

impl Fetch {
    pub fn new(source: &str, path: &str, has_credentials: bool, patience: Patience) -> Result<Self, FetchError> {
        let first =
            Url::parse(&format!("{source}/{path}")).map_err(|error| FetchError::Unreachable(error.to_string()))?;
        Ok(Self {
            source: source.to_owned(),
            current: first.clone(),
            first,
            has_credentials,
            patience,
            tries: 1,
            redirects: 0,
        })
    }

    pub fn url(&self) -> &str {
        self.current.as_str()
    }

    /// Credentials never follow a redirect to another scheme, host or port.
    pub fn sends_credentials(&self) -> bool {
        self.has_credentials && self.current.origin() == self.first.origin()
    }

    pub fn answered(
        &mut self,
        status: u16,
        location: Option<&str>,
        retry_after: Option<&str>,
        now: SystemTime,
    ) -> Result<Step, FetchError> {
        match status {
            200 | 203 | 304 => Ok(Step::Done),
            404 | 410 => Ok(Step::Missing),
            301 | 302 | 303 | 307 | 308 => self.follow(location),
            401 if !self.has_credentials => Err(FetchError::Unauthorized(self.source.clone())),
            401 | 403 => Err(FetchError::Forbidden(self.source.clone(), status)),
            408 | 429 | 500..=599 => match retry_after.and_then(|value| seconds_until(value, now)) {
                Some(seconds) if seconds > limits::RETRY_AFTER => Err(FetchError::Wait(status, seconds)),
                seconds => self.retry(self.patience.retries, seconds, FetchError::Busy(status, self.tries)),
            },
            _ => Err(FetchError::Status(status)),
        }
    }

    /// A request got no whole answer. Only faults that tend to pass are tried again.
    pub fn failed(&mut self, error: FetchError) -> Result<Step, FetchError> {
        match error {
            FetchError::Cut(_) => self.retry(self.patience.retries, None, error),
            FetchError::Timeout => self.retry(self.patience.retries.min(1), None, error),
            _ => Err(error),
        }
    }

    fn follow(&mut self, location: Option<&str>) -> Result<Step, FetchError> {
        let next = location.and_then(|location| self.current.join(location).ok());
        let next = next.filter(|url| ["http", "https"].contains(&url.scheme())).ok_or(FetchError::Location)?;
        if self.current.scheme() == "https" && next.scheme() == "http" {
            return Err(FetchError::Downgrade);
        }
        if self.redirects == self.patience.redirects {
            return Err(FetchError::Redirects(self.redirects));
        }
        self.redirects += 1;
        self.current = next;
        Ok(Step::Again(Duration::ZERO))
    }

    fn retry(&mut self, retries: u32, seconds: Option<u64>, error: FetchError) -> Result<Step, FetchError> {
        if self.tries > retries {
            return Err(error);
        }
        let pause = pause(self.tries, seconds);
        self.tries += 1;
        Ok(Step::Again(pause))
    }
}

/// For a request that Bundler sends: how long to wait before it goes again, or `None` to let this answer stand.
/// A 501 is how some private servers say that they have another API.
pub fn pause_after(status: u16, retry_after: Option<&str>, tries: u32, now: SystemTime) -> Option<Duration> {
    let seconds = retry_after.and_then(|value| seconds_until(value, now));
    let passes = matches!(status, 408 | 429 | 500 | 502..=599) && seconds.is_none_or(|it| it <= limits::RETRY_AFTER);
    passes.then(|| pause(tries, seconds))
}

fn pause(tries: u32, asked_seconds: Option<u64>) -> Duration {
    asked_seconds.map_or(Duration::from_millis(100 << tries.min(6)), Duration::from_secs)
}

/// `Retry-After` is either seconds or a date.
fn seconds_until(value: &str, now: SystemTime) -> Option<u64> {
    value.trim().parse().ok().or_else(|| {
        let date = httpdate::parse_http_date(value.trim()).ok()?;
        Some(date.duration_since(now).map_or(0, |wait| wait.as_secs() + 1))
    })
}
