//! QTI 1.2 for Canvas: a group for each problem, from which one variant is drawn.

use showwork_grade::Marker;
use showwork_input::Task;
use showwork_render::{Format, Gap};

use super::{Packed, Request, problem_name, worked_solution, write_zip, xml};
use crate::grade::gradebook::decimal;
use crate::{Fault, JobContext};

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

pub fn write(request: &Request, job: JobContext) -> Result<(), Fault> {
    let (id, title) = (format!("showwork-{}", request.slug()), xml(request.title()));
    let mut groups = String::new();
    for (at, problem) in request.assignment.problems.iter().enumerate() {
        let (group, name, points) =
            (format!("{id}-{}", at + 1), xml(&problem_name(at, job)), decimal(&problem.points));
        let question = |number: usize, _: &Task, marker: &Marker| {
            let (statement, gap) = job.renderer.one_number(marker.key(), job.style)?;
            let texts =
                [job.renderer.render(&statement, Format::Lms)?, worked_solution(marker, job)?];
            Ok(item(
                &format!("{group}-{number}"),
                &name,
                &points,
                &gap,
                texts.map(|text: String| xml(&text)),
            ))
        };
        let items = request.pool(at, job, question)?.concat();
        groups += &format!(
            r#"<section ident="{group}" title="{name}">
<selection_ordering><selection><selection_number>1</selection_number><selection_extension><points_per_item>{points}</points_per_item></selection_extension></selection></selection_ordering>
{items}</section>
"#
        );
    }
    let assessment = format!(
        r#"{DECLARATION}
<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2">
<assessment ident="{id}" title="{title}">
<section ident="root_section">
{groups}</section>
</assessment>
</questestinterop>
"#
    );
    let manifest = format!(
        r#"{DECLARATION}
<manifest identifier="{id}-manifest" xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1">
<metadata><schema>IMS Content</schema><schemaversion>1.1.3</schemaversion></metadata>
<organizations/>
<resources><resource identifier="{id}" type="imsqti_xmlv1p2"><file href="{id}/{id}.xml"/></resource></resources>
</manifest>
"#
    );
    write_zip(
        request.path,
        &[
            Packed::data("imsmanifest.xml", manifest),
            Packed::data(format!("{id}/{id}.xml"), assessment),
        ],
    )
}

/// Canvas takes one number for a question.
fn item(
    id: &str,
    name: &str,
    points: &str,
    gap: &Gap,
    [statement, solution]: [String; 2],
) -> String {
    let [least, value, most] =
        [&(&gap.value - &gap.tolerance), &gap.value, &(&gap.value + &gap.tolerance)].map(Gap::text);
    let field = |label: &str, entry: &str| {
        format!(
            "<qtimetadatafield><fieldlabel>{label}</fieldlabel><fieldentry>{entry}</fieldentry></qtimetadatafield>"
        )
    };
    let fields = field("question_type", "numerical_question") + &field("points_possible", points);
    format!(
        r#"<item ident="{id}" title="{name}">
<itemmetadata><qtimetadata>{fields}</qtimetadata></itemmetadata>
<presentation>
<material><mattext texttype="text/html">{statement}</mattext></material>
<response_str ident="response1" rcardinality="Single"><render_fib fibtype="Decimal"><response_label ident="answer1"/></render_fib></response_str>
</presentation>
<resprocessing>
<outcomes><decvar maxvalue="100" minvalue="0" varname="SCORE" vartype="Decimal"/></outcomes>
<respcondition continue="Yes"><conditionvar><other/></conditionvar><displayfeedback feedbacktype="Response" linkrefid="general_fb"/></respcondition>
<respcondition continue="No"><conditionvar><or><varequal respident="response1">{value}</varequal><and><vargte respident="response1">{least}</vargte><varlte respident="response1">{most}</varlte></and></or></conditionvar><setvar action="Set" varname="SCORE">100</setvar></respcondition>
</resprocessing>
<itemfeedback ident="general_fb"><flow_mat><material><mattext texttype="text/html">{solution}</mattext></material></flow_mat></itemfeedback>
</item>
"#
    )
}
