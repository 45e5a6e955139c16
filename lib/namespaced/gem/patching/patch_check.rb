# frozen_string_literal: true

module Namespaced::Gem
  # Compares what one Patch relies on with the running release of its tool.
  class PatchCheck
    TOOL_FOLDER = %r{\A.*/(?:bundler|rubygems)(?=/)}
    COMMENT = /^ *#(?!\{).*/n

    # The code of the tool in +folder+, without its comments and the libraries that it vendors.
    def self.code_in(folder)
      @code ||= {}
      @code[folder] ||= begin
        files = Dir.glob("**/*.rb", base: folder).grep_v(%r{\Avendor/})
        paths = ["#{folder}.rb", *files.map { |file| "#{folder}/#{file}" }]
        paths.filter_map { |path| Files.read(path) }.join.gsub(COMMENT, "")
      end
    end

    def initialize(patch)
      @patch = patch
      @tool = patch.tool
    end

    # Those that hold for the running release.
    def reliances = @patch.reliances.select { |reliance| @tool.among?(reliance.releases) }

    # Whether every method is there, and takes its arguments.
    def fits? = reliances.all? { |reliance| takes_arguments?(reliance) }

    # A line for each method that is not as the patch has it. This reads all of the tool's code.
    def faults
      reliances.filter_map do |reliance|
        change = change_of(reliance)
        "#{@tool} #{change} #{@patch.class_name}##{reliance.name}" if change
      end
    end

    private

    def change_of(reliance)
      return "has changed or removed" unless takes_arguments?(reliance)

      "no longer calls" if reliance.overridden && !called?(reliance)
    end

    def own_method(reliance)
      target = @patch.target
      PatchGuard.own_method(target, reliance.name) if target
    end

    def takes_arguments?(reliance)
      method = own_method(reliance) or return false
      kinds = method.parameters.map(&:first)
      required = kinds.count(:req) + kinds.count(:keyreq)
      return required == reliance.arguments unless kinds.intersect?(%i[opt rest])

      required <= reliance.arguments
    end

    # Whether the name stands anywhere in the tool's code but in a definition, a comment or a variable.
    def called?(reliance)
      path = own_method(reliance).source_location&.first.to_s
      folder = path[TOOL_FOLDER]
      return true if folder.nil? || reliance.name == "initialize" || path.include?("/bundler/vendor/")

      PatchCheck.code_in(folder).match?(/(?<!def )(?<![\w@])#{Regexp.escape(reliance.name)}(?![\w?!])/n)
    end
  end
end
